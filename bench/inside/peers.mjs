// The same work in other libraries. Each takes the message that our flow gets, and the frame.
import { SMALL } from '../../test/support/camera-job.mjs';

const SHARPEN = [0, -1, 0, -1, 5, -1, 0, -1, 0];
const sharpen = { width: 3, height: 3, kernel: SHARPEN };
const sharp = async (...args) => (await import('sharp')).default(...args);

const onPixels =
  (step) =>
  async ({ payload: { data, width, height } }) =>
    step(await sharp(data, { raw: { width, height, channels: 3 } })).toBuffer();
const toPixels = (step) => onPixels((image) => step(image).raw());

export const PEERS = {
  'sharp camera job': async ({ payload }) =>
    (await sharp(payload))
      .resize({ ...SMALL, fit: 'fill', kernel: 'lanczos3' })
      .greyscale()
      .convolve(sharpen)
      .jpeg({ quality: 80 })
      .toBuffer(),
  async 'Jimp camera job'({ payload }) {
    const image = await (await import('jimp')).Jimp.fromBuffer(payload);
    const rows = [0, 3, 6].map((start) => SHARPEN.slice(start, start + 3));
    return image
      .resize({ w: SMALL.width, h: SMALL.height })
      .greyscale()
      .convolute(rows)
      .getBuffer('image/jpeg', { quality: 80 });
  },
  'sharp full-size job': async ({ payload }) =>
    (await sharp(payload)).convolve(sharpen).jpeg({ quality: 80 }).toBuffer(),
  copy: async ({ payload }) => Buffer.from(payload.data),
  decode: async ({ payload }) => (await sharp(payload)).raw().toBuffer(),
  jpeg: onPixels((image) => image.jpeg({ quality: 80 })),
  png: onPixels((image) => image.png()),
  webp: onPixels((image) => image.webp({ quality: 80 })),
  gif: onPixels((image) => image.gif({ effort: 1, dither: 0 })),
  tiff: onPixels((image) => image.tiff({ compression: 'lzw' })),
  palette: onPixels((image) =>
    image.png({ palette: true, colours: 256, effort: 1, dither: 0, compressionLevel: 0 }),
  ),
  resample: toPixels((image) => image.resize({ ...SMALL, fit: 'fill', kernel: 'lanczos3' })),
  nearest: toPixels((image) => image.resize({ ...SMALL, fit: 'fill', kernel: 'nearest' })),
  crop: toPixels((image) => image.extract({ left: 0, top: 0, width: 1280, height: 720 })),
  gray: toPixels((image) => image.greyscale()),
  convolve: toPixels((image) => image.convolve(sharpen)),
  median: toPixels((image) => image.median(3)),
  blur: toPixels((image) => image.blur(3)),
  turn: toPixels((image) => image.rotate(90)),
  halfTurn: toPixels((image) => image.rotate(180)),
  rotate: toPixels((image) => image.rotate(10)),
  flip: toPixels((image) => image.flip()),
  mirror: toPixels((image) => image.flop()),
  pad: toPixels((image) => image.extend(40)),
  invert: toPixels((image) => image.negate()),
  linear: toPixels((image) => image.linear(1.2, 10)),
  normalize: toPixels((image) => image.normalise()),
  modulate: toPixels((image) => image.modulate({ saturation: 1.3 })),
  threshold: toPixels((image) => image.threshold()),
};
