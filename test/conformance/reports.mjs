// The cases of reports/cases.json, each through its chain of nodes. `run.mjs reports/<name>` runs one.
import { deepStrictEqual, equal, ok } from 'node:assert/strict';
import { PNG } from 'pngjs';
import { probe } from '#engine';
import { definitions, startFlow, stopFlow, until } from '../support/flow.mjs';
import { directOf } from '../support/pixels.mjs';
import { readShared, readSharedJson } from '../support/shared.mjs';

const CORE_NODES = ['sequence/17-split'];
const readFile = (name) => readShared('reports', name);

function payloadOf({ file, sentAs }) {
  const bytes = readFile(file);
  if (sentAs === 'buffer') return bytes;
  if (sentAs === 'json') return JSON.parse(bytes);
  const [, width, height] = /^int16 (\d+)x(\d+)$/.exec(sentAs)?.map(Number) ?? [];
  if (!width) return bytes.toString(sentAs);
  return { data: new Int16Array(Uint8Array.from(bytes).buffer), width, height, channels: 1 };
}

/** Each pixel as [r, g, b] on the 0..255 scale, unrounded. */
function pixelsOf(image) {
  const { samples, channels, max } = directOf(image);
  return Array.from({ length: image.width * image.height }, (_, i) =>
    [0, 1, 2].map((c) => (samples[i * channels + (c % channels)] * 255) / max),
  );
}

function readPng(name) {
  const { width, height, data } = PNG.sync.read(readFile(name));
  const pixels = Array.from({ length: width * height }, (_, i) => [
    ...data.subarray(4 * i, 4 * i + 3),
  ]);
  return { width, height, pixels };
}

function expectNear(actual, expected, within) {
  const isNear = expected.every((value, i) => Math.abs(actual[i] - value) <= within);
  ok(isNear, `expected ${expected}, got ${actual}`);
}

function countCodes(bytes, bits) {
  const counts = {};
  for (const byte of bytes) {
    for (let shift = 0; shift < 8; shift += bits) {
      const code = (byte >> shift) & (2 ** bits - 1);
      counts[code] = (counts[code] ?? 0) + 1;
    }
  }
  return counts;
}

function expectExtreme(image, [x, y], pick) {
  const values = pixelsOf(image).map(([red, green, blue]) => red + green + blue);
  ok(Math.min(...values) < Math.max(...values), 'the picture is flat');
  equal(values[y * image.width + x], pick(...values), `(${x}, ${y}) is not the ${pick.name}imum`);
}

/** One check for each key of `expect`. It gets the result, the key's value and the whole case. */
const CHECKS = {
  picture(image, name, { expect: { meanError } }) {
    const wanted = readPng(name);
    expectNear([image.width, image.height], [wanted.width, wanted.height], 0);
    const [got, samples] = [pixelsOf(image).flat(), wanted.pixels.flat()];
    const mean = samples.reduce((sum, value, i) => sum + Math.abs(got[i] - value), 0) / got.length;
    ok(mean <= meanError, `differs by ${mean.toFixed(2)} on average`);
  },
  async size(result, size, { expect: { within = 0 } }) {
    const { width, height } = Buffer.isBuffer(result) ? await probe(result) : result;
    expectNear([width, height], size, within);
  },
  changed(image, { left, top, width, height }, { file }) {
    const before = readPng(file).pixels;
    const changed = pixelsOf(image).flatMap((pixel, i) =>
      String(pixel) === String(before[i]) ? [] : [i],
    );
    const xs = changed.map((i) => i % image.width);
    const ys = changed.map((i) => Math.floor(i / image.width));
    const edges = [Math.min(...xs), Math.min(...ys), Math.max(...xs) + 1, Math.max(...ys) + 1];
    expectNear(edges, [left, top, left + width, top + height], 1);
  },
  firstPixel: (image, color) => expectNear(pixelsOf(image)[0], color, 1),
  onlyColors(image, colors) {
    const found = new Set(pixelsOf(image).map((pixel) => `#${Buffer.from(pixel).toString('hex')}`));
    equal([...found].sort().join(), colors.toSorted().join());
  },
  whiteAtMost(image, most) {
    for (const isLeft of [true, false]) {
      const half = pixelsOf(image).filter((_, i) => i % image.width < image.width / 2 === isLeft);
      const share = half.filter((pixel) => Math.min(...pixel) === 255).length / half.length;
      ok(share <= most, `${share.toFixed(2)} of the ${isLeft ? 'left' : 'right'} half is white`);
    }
  },
  darkestAt: (image, point) => expectExtreme(image, point, Math.min),
  brightestAt: (image, point) => expectExtreme(image, point, Math.max),
  codes(bytes, codes, { expect: { codeBits } }) {
    const counts = countCodes(bytes, codeBits);
    const isRight = Object.entries(codes).every(([code, count]) => counts[code] === count);
    ok(isRight, `expected the counts ${JSON.stringify(codes)}, got ${JSON.stringify(counts)}`);
  },
  onlyCodes(bytes, allowed, { expect: { codeBits } }) {
    for (const code of Object.keys(countCodes(bytes, codeBits)))
      ok(allowed.includes(Number(code)), `the code ${code} appears`);
  },
  fileBitsPerPixel(file, bits) {
    if (file.toString('latin1', 0, 2) === 'BM') return equal(file.readUInt16LE(28), bits);
    const channelsOfPngColorType = { 0: 1, 2: 3, 3: 1, 4: 2, 6: 4 };
    equal(file[24] * channelsOfPngColorType[file[25]], bits);
  },
  fileHolds: (file, text) => ok(file.includes(text), `the file does not hold "${text}"`),
  delays(gif, delays) {
    const controlBlocks = gif.toString('latin1').matchAll(/!\xf9.{5}\0,/gs);
    const found = [...controlBlocks].map(({ index }) => 10 * gif.readUInt16LE(index + 4));
    deepStrictEqual(found, delays);
  },
  textStarts: (text, start) =>
    equal(typeof text === 'string' && text.slice(0, start.length), start),
};
/** These keys qualify a check, or concern the messages and not the result. */
const OTHER_KEYS = ['meanError', 'within', 'codeBits', 'messagesAtLeast', 'error'];

async function runChain(test, settings) {
  const { error, messagesAtLeast = 1 } = test.expect;
  // A flow with an unknown type would wait for it, and never start.
  for (const { type } of test.chain)
    ok(type === 'join' || definitions.some(({ id }) => type === `pw-${id}`), `there is no ${type}`);
  const flow = await startFlow(test.chain, { settings, core: CORE_NODES });
  flow.send({ ...structuredClone(test.msg), payload: payloadOf(test) });
  await until(() => flow.errors.length > 0 || flow.out.length >= messagesAtLeast, 'the messages');
  const { code, message } = flow.errors[0]?.error ?? {};
  if (error) ok(message?.includes(error), `expected an error with "${error}", got ${message}`);
  else if (message)
    throw Object.assign(new Error(message), { isRefusal: code === 'PW_UNSUPPORTED' });
  return flow.out[0]?.payload;
}

export const cases = readSharedJson('reports/cases.json').map((test) => ({
  name: test.name,
  isCore: true,
  needsSharp: test.file.endsWith('.avif'),
  async check(settings) {
    const result = await runChain(test, settings).finally(stopFlow);
    for (const [key, expected] of Object.entries(test.expect))
      if (!OTHER_KEYS.includes(key)) await CHECKS[key](result, expected, test);
  },
}));
