// `fingerprints.mjs <a HEIC file>` prints a hash of each result, and the kernels that never ran.
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import * as engine from '#engine';
import { loadImages } from '#src/codecs/load';
import { codecNamed } from '#src/codecs/registry';
import { saveImages } from '#src/codecs/save';
import { Simd } from '#src/kernels/simd';
import { noiseImage } from '../support/images.mjs';
import { JPEG_FILES, OPERATION_CASES } from './cases.mjs';

const wasm = readFileSync(new URL('../../dist/src/kernels/kernels.wasm', import.meta.url));
const exported = WebAssembly.Module.exports(new WebAssembly.Module(wasm));
// `heapBase` runs before any other can.
const unused = new Set(
  exported
    .filter(({ kind, name }) => kind === 'function' && name !== 'heapBase')
    .map(({ name }) => name),
);
const { get: kernelsOf } = Object.getOwnPropertyDescriptor(Simd.prototype, 'kernels');
Object.defineProperty(Simd.prototype, 'kernels', {
  get() {
    return new Proxy({}, { get: (_, name) => (unused.delete(name), kernelsOf.call(this)[name]) });
  },
});

const hashes = {};
function record(name, value) {
  const hash = createHash('sha256');
  const text = JSON.stringify(value, function (key, each) {
    return Buffer.isBuffer(this[key]) ? void hash.update(this[key]) : each;
  });
  hashes[name] = hash.update(text ?? '').digest('hex');
}

async function load(format, bytes, params) {
  const codec = codecNamed(format);
  await codec.ready?.('load');
  return loadImages(codec, bytes, params)[0].image;
}

async function saveAndLoad(format, image, params = {}) {
  const name = `${format} ${image.type} ${JSON.stringify(params)}`;
  await codecNamed(format).ready?.('save');
  const { bytes } = saveImages(codecNamed(format), [image], params);
  record(name, await load(format, bytes));
}

engine.configure({ sharp: false });
for (const [index, [name, input, params]] of OPERATION_CASES.entries()) {
  record(`${index} ${name}`, engine[name](input, params));
}
for (const [index, [bytes, params]] of JPEG_FILES.entries())
  record(`JPEG file ${index}`, await load('jpeg', bytes, params));
for (const image of [noiseImage('rgb24', 37, 29), noiseImage('gray8', 37, 29)]) {
  for (const { id } of engine.codecs.filter(({ writes }) => writes)) await saveAndLoad(id, image);
  await saveAndLoad('jpeg', image, { progressive: true, quality: 95, subsampling: '4:4:4' });
  await saveAndLoad('webp', image, { lossless: true });
}

// The other libraries that are WebAssembly.
const drawing = `<svg xmlns="http://www.w3.org/2000/svg" width="60" height="30"><circle cx="15" cy="15" r="12" fill="teal"/><text x="30" y="20">Hi</text></svg>`;
record('svg', await load('svg', Buffer.from(drawing)));
record('heic', await load('heic', readFileSync(process.argv[2])));
const [{ text }] = engine.barcodeRead(engine.barcodeWrite('Pixelwire on ARM'));

console.log(JSON.stringify({ arch: process.arch, hashes, text, unusedKernels: [...unused] }));
