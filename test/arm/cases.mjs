// Small work that between it calls every kernel. The test names any kernel that is left out.
import { execFileSync } from 'node:child_process';
import { create, volumeStack } from '#engine';
import { noiseImage } from '../support/images.mjs';

const [WIDTH, HEIGHT] = [38, 30];
const noise = (type, options) => noiseImage(type, WIDTH, HEIGHT, options);
const [rgb, gray, deep, paletted] = ['rgb24', 'gray8', 'rgb48', 'paletted8'].map((type) =>
  noise(type),
);
const withAlpha = noise('rgb24', { alpha: true });
const scene = create(undefined, { pattern: 'test', width: 96, height: 72 });
const volume = volumeStack([0, 1, 2].map((seed) => noise('gray8', { seed })));
const square = (side) => ({ areaWidth: side, areaHeight: side });

const onEach = (name, inputs, ...variants) =>
  inputs.flatMap((input) =>
    (variants.length > 0 ? variants : [{}]).map((params) => [name, input, params]),
  );

/** The function's name, its input and its parameters. */
export const OPERATION_CASES = [
  ...['toGray8', 'toRgb24', 'toRgb48'].flatMap((name) => onEach(name, [rgb, gray, deep, paletted])),
  ...['mirror', 'rotate90Left', 'normalize', 'statistics', 'clahe'].flatMap((name) =>
    onEach(name, [rgb, gray]),
  ),
  ...onEach('gamma', [rgb], { gamma: 2 }),
  ...onEach('brightness', [rgb], { brightness: 20 }),
  ...onEach('threshold', [gray], { method: 'adaptive' }),
  ...onEach('flatten', [withAlpha]),
  ...onEach('difference', [rgb], { other: noise('rgb24', { seed: 2 }) }),
  ...onEach('resample', [rgb, gray, withAlpha], { width: 21, filter: 'lanczos3' }),
  ...onEach('rotate', [rgb, gray, withAlpha], { angle: 20 }),
  ...onEach('shear', [rgb, withAlpha], { angle: 20 }),
  ...onEach('blur', [rgb, withAlpha], { sigma: 4 }),
  ...onEach('mean', [rgb, withAlpha], square(9)),
  ...onEach(
    'convolve',
    [rgb, deep],
    { kernel: 'sharpen' },
    { kernel: 'custom', matrix: [[100, 200, 100]], divisor: 410 },
    { kernel: 'custom', matrix: [[0.3, 0.31, 0.33]] },
  ),
  ...onEach('median', [rgb, deep], ...[3, 5, 7, 13].map(square)),
  ...['minimum', 'maximum', 'oil'].flatMap((name) => onEach(name, [rgb], square(3), square(9))),
  ...['anisotropicDiffusion', 'winnerTakeAll'].flatMap((name) =>
    onEach(name, [rgb, gray, withAlpha], { iterations: 2 }),
  ),
  ...onEach(
    'volumeFilter',
    [volume],
    ...['mean', 'median', 'minimum', 'anisotropic'].map((filter) => ({ filter })),
  ),
  ...onEach('medianCut', [rgb]),
  ...onEach('errorDiffusion', [rgb], {}, { quantizer: 'palette-map', palette: 'epaper-7' }),
  ...onEach('fromRaw', [deep.data.subarray(0, 2 * WIDTH * HEIGHT)], {
    format: 'yuyv',
    width: WIDTH,
    height: HEIGHT,
  }),
  ...onEach('annotate', [scene], { text: 'Aé שלום' }),
  ...onEach('blobs', [scene]),
];

const photo = new URL('../../assets/samples/coffee.jpg', import.meta.url).pathname;
const jpegWith = (...options) =>
  execFileSync('convert', [photo, '-resize', '96x64!', ...options, 'jpeg:-']);
const sampled = ['2x2', '2x1', '1x2', '4x1'].map((factor) => jpegWith('-sampling-factor', factor));
const rgbJpeg = execFileSync('cjpeg', ['-rgb'], {
  input: execFileSync('djpeg', { input: sampled[0] }),
});

/** A file, and the parameters to load it with. */
export const JPEG_FILES = [
  ...[...sampled, rgbJpeg, jpegWith('-interlace', 'plane'), jpegWith('-colorspace', 'cmyk')].map(
    (bytes) => [bytes, {}],
  ),
  [jpegWith('-strip', '-profile', '/usr/share/color/icc/colord/AdobeRGB1998.icc'), {}],
  ...[30, 15, 7].map((maxWidth) => [sampled[0], { maxWidth }]),
];
