// Pictures that survive lossy coding, and the edits that cameras make to JPEG files.
import { expect } from 'chai';
import { decode, encode } from '#engine';
import { channelsOf, colorsOf, imageOf, shapeOf, withSettings } from './images.mjs';

/** Smooth, and different along each axis and in each channel. */
export function smoothImage(type, width, height) {
  const channels = channelsOf(type);
  const samples = Array.from({ length: width * height * channels }, (_, i) => {
    const [pixel, c] = [Math.floor(i / channels), i % channels];
    const [x, y] = [pixel % width, Math.floor(pixel / width)];
    return Math.round(128 + 60 * Math.sin(x / 9 + c / 2) + 50 * Math.cos(y / 13 - c / 2));
  });
  return imageOf(type, width, height, samples);
}

/** Of two images, on average. `expectMeanError` in pixels.mjs bounds the worst of two lists instead. */
export function expectMeanError(actual, expected, meanError) {
  expect(shapeOf(actual)).to.equal(shapeOf(expected));
  const [got, wanted] = [colorsOf(actual), colorsOf(expected)];
  const total = got.reduce((sum, sample, i) => sum + Math.abs(sample - wanted[i]), 0);
  expect(total / got.length, 'mean error').to.be.at.most(meanError);
}

const PATHS = {
  'in the kernels': { simd: true, sharp: true },
  'with sharp alone': { simd: false, sharp: true },
  'with neither': { simd: false, sharp: false },
};

/** Declares the same tests for each path. `load` gives the image with `info` beside it. */
export function onEachJpegPath(title, declare) {
  for (const [name, settings] of Object.entries(PATHS)) {
    const save = (image, options) =>
      withSettings(settings, () => encode(image, { format: 'jpeg', ...options }));
    async function load(bytes, options) {
      let info;
      const onInfo = (given) => (info = given);
      const image = await withSettings(settings, () => decode(bytes, { ...options, onInfo }));
      return { ...image, info };
    }
    describe(`${title} ${name}`, () => declare({ save, load, ...settings }));
  }
}

export function segment(marker, body) {
  const { length } = Buffer.from(body);
  return Buffer.from([255, marker, (length + 2) >> 8, (length + 2) & 255, ...Buffer.from(body)]);
}

/** Replaces each segment before the first scan with the parts that `change(marker, bytes)` gives. */
export function editHeader(file, change) {
  const parts = [file.subarray(0, 2)];
  let at = 2;
  while (file[at + 1] !== 0xda) {
    const end = at + 2 + file.readUInt16BE(at + 2);
    parts.push(...change(file[at + 1], Buffer.from(file.subarray(at, end))));
    at = end;
  }
  return Buffer.concat([...parts, file.subarray(at)]);
}

export const replaceJfif = (file, ...parts) =>
  editHeader(file, (marker, bytes) => (marker === 0xe0 ? parts : [bytes]));

/** Big-endian Exif with an orientation and 118 dots a centimetre, then `rest`. */
export function exifSegment(orientation, rest = Buffer.alloc(0)) {
  const directory = [
    '4d4d002a 00000008 0003',
    `0112 0003 00000001 000${orientation}0000`,
    '011a 0005 00000001 00000032',
    '0128 0003 00000001 00030000',
    '00000000 00000076 00000001',
  ];
  const tiff = Buffer.from(directory.join('').replaceAll(' ', ''), 'hex');
  return segment(0xe1, Buffer.concat([Buffer.from('Exif\0\0'), tiff, rest]));
}

/** Of two 8-bit images, in decibels. */
export function psnr(actual, expected) {
  expect(shapeOf(actual)).to.equal(shapeOf(expected));
  const squares = actual.data.reduce((sum, value, i) => sum + (value - expected.data[i]) ** 2, 0);
  return 10 * Math.log10((255 ** 2 * actual.data.length) / squares);
}
