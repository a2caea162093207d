// libwebp in WebAssembly, which runs on every device. It reads and writes one still picture.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { toBitmap, type CheckedBitmap } from '../../image/bitmap';
import { narrow, toRgb } from '../../image/convert';
import { bufferOf, createAlpha, type PixelImage, type Size } from '../../image/pixel-image';
import { checkJobBytes } from '../../limits';
import { damaged, unsupported } from '../codec';
import { WasmLibrary } from '../shared/wasm-library';
import { LOSSY_EFFORT, type WebpOptions } from './params';

// Node.js has WebAssembly, but its types come only with the DOM's.
declare const WebAssembly: { validate(bytes: Uint8Array): boolean };

interface Decoder {
  HEAPU8: Uint8Array;
  decode(file: Uint8Array): (Size & { data: Uint8ClampedArray }) | null;
}

interface Encoder {
  HEAPU8: Uint8Array;
  encode(rgba: Uint8Array, width: number, height: number, options: object): Uint8Array | null;
  defaults: object;
}

const PACKAGE = '@jsquash/webp';

const binaryOf = (name: string): Buffer =>
  readFileSync(createRequire(__filename).resolve(`${PACKAGE}/codec/${name}.wasm`));

/** Given its binary, a module does not try to fetch it. */
async function instantiate<T>(name: string): Promise<T> {
  const { default: create } = await import(`${PACKAGE}/codec/${name}.js`);
  return create({ wasmBinary: binaryOf(name), noInitialRun: true, printErr() {} });
}

export const decoder = new WasmLibrary(() => instantiate<Decoder>('dec/webp_dec'));

export const encoder = new WasmLibrary(async () => {
  const withSimd = 'enc/webp_enc_simd';
  const name = WebAssembly.validate(binaryOf(withSimd)) ? withSimd : 'enc/webp_enc';
  const { defaultOptions: defaults } = await import(`${PACKAGE}/meta.js`);
  return Object.assign(await instantiate<Encoder>(name), { defaults });
});

/** The library's own memory, and the copies out of it. */
const DECODING_BYTES_PER_PIXEL = 16;
const ENCODING_BYTES_PER_PIXEL = { lossy: 20, lossless: 48 };

/** RGBA. The file's header has been checked to have this size. */
export function decodeStill(file: Buffer, { width, height }: Size): CheckedBitmap {
  checkJobBytes(DECODING_BYTES_PER_PIXEL * width * height, 'decoding this WebP file');
  const picture = decoder.use((libwebp) => libwebp.decode(file));
  if (picture?.width !== width || picture.height !== height)
    throw damaged('WebP', 'its picture does not decode');
  return { data: bufferOf(picture.data), width, height, channels: 4 };
}

export function encodeStill(image: PixelImage, { lossless, quality }: WebpOptions): Buffer {
  const { width, height } = image;
  const pixelBytes = ENCODING_BYTES_PER_PIXEL[lossless ? 'lossless' : 'lossy'];
  checkJobBytes(pixelBytes * width * height, 'saving this WebP file');
  const rgb = toRgb(narrow(image));
  const { data } = toBitmap({ ...rgb, alpha: rgb.alpha ?? createAlpha(rgb).fill(255) });
  const options = lossless ? { lossless: 1, exact: 1 } : { quality, method: LOSSY_EFFORT };
  const file = encoder.use((libwebp) =>
    libwebp.encode(data, width, height, { ...libwebp.defaults, ...options }),
  );
  if (!file)
    throw unsupported(`saving this ${width}×${height} image as WebP`, 'scale it down first');
  return bufferOf(file);
}
