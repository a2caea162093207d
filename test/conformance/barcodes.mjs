// The photographed and generated symbols of barcodes/cases.json, through pw-barcode-read.
import { startFlow, stopFlow } from '../support/flow.mjs';
import { readShared, readSharedJson } from '../support/shared.mjs';

const samples = readSharedJson('barcodes/cases.json');
/** At `normal`, that is what zxing-wasm reads by itself. */
const LEAST_READ = { normal: 119, thorough: 123 };

const unixLines = (text) => text.replaceAll('\r\n', '\n');

async function readAll(effort, settings) {
  const flow = await startFlow([{ type: 'pw-barcode-read', effort }], { settings });
  const [read, wrong] = [[], []];
  try {
    for (const { file, text } of samples) {
      const { error, analysis } = await flow.ask({ payload: readShared('barcodes', file) });
      if (error) throw new Error(`${file}: ${error.message}`);
      const texts = analysis.barcodeRead.map((code) => unixLines(code.text));
      if (texts.some((each) => each !== unixLines(text))) wrong.push(`${file} gave ${texts}`);
      else if (texts.length > 1) wrong.push(`${file} gave its one code ${texts.length} times`);
      else if (texts.length === 1) read.push(file);
    }
  } finally {
    await stopFlow();
  }
  return { read, wrong };
}

export const cases = Object.entries(LEAST_READ).map(([effort, least]) => ({
  name: effort,
  async check(settings) {
    const { read, wrong } = await readAll(effort, settings);
    console.log(`  ${effort} reads ${read.length} of ${samples.length} samples`);
    if (wrong.length > 0) throw new Error(wrong.join('; '));
    if (read.length < least) throw new Error(`read ${read.length}, fewer than ${least}`);
  },
}));
