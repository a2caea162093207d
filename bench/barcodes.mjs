// Reading one format at `fast`, beside bare zxing-wasm with the same options on the same 1080p frame.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { prepareZXingModule, readBarcodes } from 'zxing-wasm/reader';
import { barcodeRead, barcodeWrite, composite, decode, toGray8 } from '#engine';
import { makeFrame } from './frames.mjs';
import { atMost, median, startTable } from './report.mjs';

const LIMIT = 1.3;
const TEXT = '4006381333931';
const [WARM_UP_ROUNDS, ROUNDS, CALLS] = [4, 11, 3];
const FAST = { tryHarder: false, tryRotate: false, tryInvert: false, tryDownscale: false };

/** Processor time for one call, which must read the text. */
async function timeOf(read) {
  const start = process.cpuUsage();
  for (let call = 0; call < CALLS; call++)
    if ((await read())[0]?.text !== TEXT) throw new Error('the code was not read');
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1000 / CALLS;
}

/** zxing-wasm takes pixels as RGBA only. */
function toImageData({ data, width, height }) {
  const rgba = new Uint8ClampedArray(4 * width * height).map((_, i) =>
    i % 4 === 3 ? 255 : data[3 * (i >> 2) + (i % 4)],
  );
  return { data: rgba, width, height };
}

export async function barcodes() {
  const path = createRequire(import.meta.url).resolve('zxing-wasm/reader/zxing_reader.wasm');
  prepareZXingModule({ overrides: { wasmBinary: readFileSync(path) } });
  const photo = await decode({ path: await makeFrame() });
  const print = startTable(
    'One barcode format in a 1080p frame, at `fast`',
    ...['Format', 'Frame', 'ms', "zxing-wasm's ms", "× zxing-wasm's time"],
  );
  for (const format of ['QRCode', 'DataMatrix', 'EAN13']) {
    const overlay = barcodeWrite(TEXT, { format, width: 400 });
    const frame = composite(photo, { overlay, anchor: 'center' });
    const imageData = toImageData(frame);
    for (const image of [frame, toGray8(frame)]) {
      const rounds = [];
      for (let round = -WARM_UP_ROUNDS; round < ROUNDS; round++) {
        const ours = await timeOf(() => barcodeRead(image, { formats: format, effort: 'fast' }));
        const theirs = await timeOf(() => readBarcodes(imageData, { ...FAST, formats: [format] }));
        if (round >= 0) rounds.push([ours, theirs, ours / theirs]);
      }
      const [ours, theirs, ratio] = [0, 1, 2].map((i) => median(rounds.map((round) => round[i])));
      print(format, image.type, ours, theirs, atMost(ratio, LIMIT));
    }
  }
}
