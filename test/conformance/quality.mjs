// The figures of golden/quality.json, for the nodes that have no exact pixels.
import { throughNode } from '../support/flow.mjs';
import { colorsOf } from '../support/images.mjs';
import { readGoldenImage, readSharedJson } from '../support/shared.mjs';

const { photos, quantizers, dithers } = readSharedJson('golden/quality.json');

/** For each node, the tool that it is held against and the dB by which it may fall short. */
const RIVALS = {
  'median-cut': ['pngquant', 0.5],
  'contour-removal': ['jiu-contour-removal', 0],
  octree: ['jiu-octree', 0],
  popularity: ['jiu-popularity', 0],
};
const DITHER_MARGIN = 0.3;
const DITHER_PARAMS = {
  'error-diffusion': (template) => ({ template }),
  'clustered-dot-dither': (pattern) => ({ pattern }),
  'ordered-dither': (matrix) => ({ matrix, grayBits: 1 }),
};
const [SIGMA, RADIUS] = [2, 8];

const loaded = {};
const photoNamed = (name) => (loaded[name] ??= readGoldenImage(photos[name]));

function grayOf({ width, height, data }) {
  const luma = (_, i) =>
    (30 * data[3 * i] + 59 * data[3 * i + 1] + 11 * data[3 * i + 2] + 50) / 100;
  return { type: 'gray8', width, height, data: Buffer.alloc(width * height).map(luma) };
}

/** Blurs along the rows with a reflected border, and transposes. */
function blurAcross(plane, width, height) {
  const bell = Array.from({ length: 2 * RADIUS + 1 }, (_, i) =>
    Math.exp(-((i - RADIUS) ** 2) / (2 * SIGMA ** 2)),
  );
  const total = bell.reduce((sum, weight) => sum + weight);
  const reflect = (x) => (x < 0 ? -1 - x : Math.min(x, 2 * width - 1 - x));
  const blurred = new Float64Array(plane.length);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      let sum = 0;
      for (let i = 0; i < bell.length; i++)
        sum += bell[i] * plane[y * width + reflect(x + i - RADIUS)];
      blurred[x * height + y] = sum / total;
    }
  }
  return blurred;
}

/** The figures are given to two decimals, and so is this. */
function expectPsnr(errors, floor) {
  const meanSquare = errors.reduce((sum, error) => sum + error * error, 0) / errors.length;
  const psnr = (10 * Math.log10(255 ** 2 / meanSquare)).toFixed(2);
  if (!(Number(psnr) >= Number(floor.toFixed(2))))
    throw new Error(`reaches ${psnr} dB, not ${floor.toFixed(2)}`);
}

async function resultOf(id, params, payload, settings) {
  const msg = await throughNode({ type: `pw-${id}`, ...params }, { payload }, { settings });
  if (msg.error) throw new Error(msg.error.message);
  return msg.payload;
}

function quantizerCase(photo, id, paletteSize, floor) {
  return {
    name: `${id}-${paletteSize}-${photo}`,
    async check(settings) {
      const image = photoNamed(photo);
      const result = await resultOf(id, { paletteSize }, image, settings);
      if (result.palette.length > 3 * paletteSize)
        throw new Error(`has ${result.palette.length / 3} colours`);
      expectPsnr(
        colorsOf(result).map((sample, i) => sample - image.data[i]),
        floor,
      );
    },
  };
}

function ditherCase(photo, id, template, floor) {
  return {
    name: `${id}-${template}-${photo}`,
    async check(settings) {
      const gray = grayOf(photoNamed(photo));
      const { type, width, height, data } = await resultOf(
        id,
        DITHER_PARAMS[id](template),
        gray,
        settings,
      );
      if (type !== 'bilevel') throw new Error(`expected bilevel, got ${type}`);
      // The blur is linear, so blurring the difference is the same as blurring both.
      const errors = new Float64Array(data).map((bit, i) => 255 * bit - gray.data[i]);
      expectPsnr(blurAcross(blurAcross(errors, width, height), height, width), floor);
    },
  };
}

export const cases = Object.keys(photos).flatMap((photo) => [
  ...Object.entries(quantizers[photo]).flatMap(([size, figures]) =>
    Object.entries(RIVALS).map(([id, [rival, margin]]) =>
      quantizerCase(photo, id, Number(size), figures[rival] - margin),
    ),
  ),
  ...Object.entries(dithers[photo]).flatMap(([id, templates]) =>
    Object.entries(templates).map(([template, { rule }]) =>
      ditherCase(photo, id, template, rule - DITHER_MARGIN),
    ),
  ),
]);
