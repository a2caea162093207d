import { expect } from 'chai';
import fc from 'fast-check';
import { errorDiffusion, medianCut, octree, paletteMap, popularity, uniformPalette } from '#engine';
import {
  directPixels,
  lumaValues,
  narrowed,
  nearestIndex,
  paintRgb,
  rgb24Pixels,
  sum,
} from '../../../support/colors.mjs';
import { expectError } from '../../../support/errors.mjs';
import {
  anyImage,
  colorsOf,
  expectSimdEqualsPlain,
  forAll,
  imageOf,
  noiseImage,
} from '../../../support/images.mjs';
import { inGroups } from '../../../support/pixels.mjs';

/** The published templates, with the current pixel in the middle of the top row. */
const TEMPLATES = {
  'floyd-steinberg': [16, [0, 0, 7], [3, 5, 1]],
  stucki: [42, [0, 0, 0, 8, 4], [2, 4, 8, 4, 2], [1, 2, 4, 2, 1]],
  burkes: [32, [0, 0, 0, 8, 4], [2, 4, 8, 4, 2]],
  sierra: [32, [0, 0, 0, 5, 3], [2, 4, 5, 4, 2], [0, 2, 3, 2, 0]],
  'jarvis-judice-ninke': [48, [0, 0, 0, 7, 5], [3, 5, 7, 5, 3], [1, 3, 5, 3, 1]],
  atkinson: [8, [0, 0, 0, 1, 1], [0, 1, 1, 1, 0], [0, 0, 1, 0, 0]],
  'stevenson-arce': [
    200,
    [0, 0, 0, 0, 0, 32, 0],
    [12, 0, 26, 0, 30, 0, 16],
    [0, 12, 0, 26, 0, 12, 0],
    [5, 0, 12, 0, 12, 0, 5],
  ],
};
const anyTemplate = fc.constantFrom(...Object.keys(TEMPLATES));

function weightsOf(template) {
  const [divisor, ...rows] = TEMPLATES[template];
  return rows
    .flatMap((row, dy) => row.map((share, i) => [i - (row.length >> 1), dy, share, divisor]))
    .filter(([, , share]) => share > 0);
}

/** The rule, on pixels that are lists of channels. */
function diffuse(pixels, { width, height }, weights, serpentine, choose) {
  const values = pixels.map((pixel) => [...pixel]);
  for (let y = 0; y < height; y++) {
    const direction = serpentine && y % 2 ? -1 : 1;
    for (let step = 0; step < width; step++) {
      const x = direction > 0 ? step : width - 1 - step;
      const value = values[y * width + x].map((part) => Math.min(Math.max(part, 0), 255));
      const chosen = (values[y * width + x] = choose(value));
      for (const [dx, dy, numerator, denominator] of weights) {
        const [column, row] = [x + direction * dx, y + dy];
        if (column < 0 || column >= width || row >= height) continue;
        value.forEach(
          (part, c) =>
            (values[row * width + column][c] += ((part - chosen[c]) * numerator) / denominator),
        );
      }
    }
  }
  return values;
}

function diffuseGray(image, weights, serpentine, bits) {
  const levels = Array.from({ length: 2 ** bits }, (_, q) =>
    Math.floor((255 * q) / (2 ** bits - 1)),
  );
  const nearest = ([value]) => [
    levels.reduce((best, level) =>
      Math.abs(level - value) <= Math.abs(best - value) ? level : best,
    ),
  ];
  return diffuse(
    inGroups(narrowed(image, lumaValues(image)), 1),
    image,
    weights,
    serpentine,
    nearest,
  );
}

describe('error-diffusion', () => {
  it('follows the rule for gray, with every template, in both scan orders', () => {
    const anyBits = fc.integer({ min: 1, max: 7 });
    forAll(
      [anyImage({ maxSide: 20 }), anyTemplate, fc.boolean(), anyBits],
      (image, template, serpentine, grayBits) => {
        const result = errorDiffusion(image, { template, serpentine, grayBits });
        expect(result.type).to.equal(grayBits === 1 ? 'bilevel' : 'gray8');
        expect(directPixels(result)).to.deep.equal(
          diffuseGray(image, weightsOf(template), serpentine, grayBits),
        );
      },
    );
  });

  it('follows the rule for a palette', () => {
    forAll(
      [anyImage({ maxSide: 12 }), anyTemplate, fc.boolean()],
      (image, template, serpentine) => {
        const result = errorDiffusion(image, { quantizer: 'palette-map', template, serpentine });
        const palette = inGroups(result.palette, 3);
        const nearest = (value) => palette[nearestIndex(palette, value.map(Math.round))];
        expect(rgb24Pixels(result)).to.deep.equal(
          diffuse(rgb24Pixels(image), image, weightsOf(template), serpentine, nearest),
        );
      },
      40,
    );
  });

  it('takes custom weights, even ones that reach outside the image', () => {
    const weights = [
      [3, 0, 1, 2],
      [-4, 2, 3, 8],
      [0, 1, -1, 8],
      [900, 1, 1, 4],
      [0, 900, 1, 4],
    ];
    forAll(
      [anyImage({ maxSide: 12 }), fc.boolean()],
      (image, serpentine) => {
        const result = errorDiffusion(image, { template: 'custom', weights, serpentine });
        expect(directPixels(result)).to.deep.equal(diffuseGray(image, weights, serpentine, 1));
      },
      30,
    );
  });

  it('gives the same pixels with and without SIMD', () => {
    const quantizers = fc.constantFrom('gray', 'median-cut', 'uniform-palette');
    forAll(
      [anyImage(), anyTemplate, fc.boolean(), quantizers],
      (image, template, serpentine, quantizer) =>
        expectSimdEqualsPlain(() => errorDiffusion(image, { template, serpentine, quantizer })),
      40,
    );
  });

  it('is Floyd-Steinberg to black and white by default', () => {
    const image = noiseImage('rgb24', 17, 9);
    expect(directPixels(errorDiffusion(image))).to.deep.equal(
      diffuseGray(image, weightsOf('floyd-steinberg'), false, 1),
    );
  });

  it('keeps black and white pure beside gray', () => {
    const samples = Array.from(
      { length: 30 * 30 },
      (_, i) => [127, 0, 128, 255][Math.floor(i / 7) % 4],
    );
    for (const template of Object.keys(TEMPLATES)) {
      const { data } = errorDiffusion(imageOf('gray8', 30, 30, samples), { template });
      expect(samples.filter((value, i) => value === 255 - 255 * data[i])).to.deep.equal([]);
    }
  });

  it('keeps the mean colour on an e-paper palette', () => {
    const color = [200, 120, 60];
    const result = errorDiffusion(
      paintRgb(64, 64, () => color),
      { quantizer: 'palette-map', palette: 'epaper-6' },
    );
    const pixels = rgb24Pixels(result);
    color.forEach((part, c) =>
      expect(sum(pixels.map((pixel) => pixel[c])) / pixels.length).to.be.closeTo(part, 4),
    );
  });

  for (const [quantizer, params] of [
    [medianCut, { paletteSize: 7, method: 'median', refine: 0 }],
    [octree, { paletteSize: 7 }],
    [popularity, { paletteSize: 7 }],
    [uniformPalette, { redBits: 1, greenBits: 2, blueBits: 1 }],
    [paletteMap, { palette: 'custom', colors: ['#123', '#fed'] }],
  ]) {
    it(`uses the palette that ${quantizer.id} gives for the same parameters`, () => {
      const image = noiseImage('rgb24', 20, 20);
      const all = { quantizer: quantizer.id, ...params };
      const result = errorDiffusion(image, all);
      expect(result.palette).to.deep.equal(quantizer(image, params).palette);
      expect([...errorDiffusion(image, { ...all, truecolorOutput: true }).data]).to.deep.equal(
        colorsOf(result),
      );
    });
  }

  it('refuses a weight for a pixel already visited, or with a denominator of 0', () => {
    const withWeight = (weight) => () =>
      errorDiffusion(noiseImage('gray8', 2, 2), { template: 'custom', weights: [weight] });
    expectError(withWeight([0, 0, 1, 2]), 'PW_PARAMETER', /not yet visited.*got \[0, 0, 1, 2\]/);
    expectError(withWeight([1, -1, 1, 2]), 'PW_PARAMETER', 'not yet visited');
    expectError(withWeight([1, 0, 1, 0]), 'PW_PARAMETER', 'denominator is not 0');
  });
});
