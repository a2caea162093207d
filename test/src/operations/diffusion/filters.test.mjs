import { expect } from 'chai';
import fc from 'fast-check';
import { anisotropicDiffusion, isotropicDiffusion, winnerTakeAll } from '#engine';
import { expectError } from '../../../support/errors.mjs';
import {
  alphaOf,
  anyImage,
  channelsOf,
  expectSimdEqualsPlainForAll,
  forAll,
  imageOf,
  maxOf,
  noiseImage,
  randomSource,
  samplesOf,
  withSettings,
} from '../../../support/images.mjs';
import { largestDifference } from '../../../support/volumes.mjs';

const DIRECT = ['gray8', 'gray16', 'rgb24', 'rgb48'];
const clamp = (index, size) => Math.min(Math.max(index, 0), size - 1);

/** Applies `rule(around, initial)` in doubles, where `around(dx, dy)` is a pixel as a list of channels. */
function byRule(image, { iterations, borderSize = 0 }, rule) {
  const { type, width, height } = image;
  const [channels, scale] = [channelsOf(type), maxOf(type) / 255];
  const samples = samplesOf(image).map((sample) => sample / scale);
  const initial = Array.from({ length: width * height }, (_, i) =>
    samples.slice(i * channels, (i + 1) * channels),
  );
  const isBorder = (i) =>
    Math.min(
      i % width,
      width - 1 - (i % width),
      Math.floor(i / width),
      height - 1 - Math.floor(i / width),
    ) < borderSize;
  const once = (pixels) =>
    pixels.map((pixel, i) => {
      const around = (dx, dy) =>
        pixels[clamp(Math.floor(i / width) + dy, height) * width + clamp((i % width) + dx, width)];
      return isBorder(i) ? pixel : rule(around, initial[i]);
    });
  let pixels = initial;
  for (let n = 0; n < iterations; n++) pixels = once(pixels);
  return pixels.flatMap((pixel, i) => pixel.map((value) => (isBorder(i) ? 0 : value * scale)));
}

const WEIGHTS = { exponential: (x) => Math.exp(-x), rational: (x) => 1 / (1 + x) };

function flowRule({ rate, fidelity, kappa, conductance, perChannel }) {
  return (around, initial) => {
    const own = around(0, 0);
    const next = own.map((value, c) => value + fidelity * (initial[c] - value));
    for (const neighbor of [around(-1, 0), around(1, 0), around(0, -1), around(0, 1)]) {
      const gaps = neighbor.map((value, c) => value - own[c]);
      gaps.forEach((gap, c) => {
        const d = perChannel ? gap : Math.hypot(...gaps) / Math.sqrt(gaps.length);
        next[c] += rate * gap * (conductance ? WEIGHTS[conductance]((d / kappa) ** 2) : 1);
      });
    }
    return next;
  };
}

function winnerOf(window) {
  const compare = (a, b) => a.map((value, c) => value - b[c]).find(Boolean) ?? 0;
  const votes = (color) => window.filter((other) => compare(color, other) === 0).length;
  const most = Math.max(...window.map(votes));
  return votes(window[4]) === most
    ? window[4]
    : window.filter((color) => votes(color) === most).sort(compare)[0];
}

function winnerRule({ perChannel }) {
  return (around) => {
    const window = [-1, 0, 1].flatMap((dy) => [-1, 0, 1].map((dx) => around(dx, dy)));
    if (!perChannel) return winnerOf(window);
    return window[0].flatMap((_, c) => winnerOf(window.map((pixel) => [pixel[c]])));
  };
}

const loop = {
  iterations: fc.integer({ min: 1, max: 4 }),
  borderSize: fc.constantFrom(0, 0, 1, 3),
  perChannel: fc.boolean(),
};
const flux = { ...loop, rate: fc.constantFrom(0.05, 0.2), fidelity: fc.constantFrom(0, 0.2) };
const edges = {
  ...flux,
  kappa: fc.constantFrom(1e-30, 5, 40, 200),
  conductance: fc.constantFrom('exponential', 'rational'),
};
const opaque = anyImage({ types: DIRECT, alpha: false, maxSide: 14 });

for (const [filter, params] of [
  [isotropicDiffusion, flux],
  [anisotropicDiffusion, edges],
]) {
  describe(filter.id, () => {
    it('follows its rule, to the rounding', () => {
      forAll([opaque, fc.record(params)], (image, given) => {
        const expected = byRule(image, given, flowRule(given));
        const slack = maxOf(image.type) * 1e-5;
        expect(largestDifference(samplesOf(filter(image, given)), expected)).to.be.below(
          0.5 + slack,
        );
      });
    });

    it('gives the same samples with SIMD and without', () => {
      expectSimdEqualsPlainForAll([anyImage(), fc.record(params)], filter);
    });

    it('keeps the colour of transparent pixels out of visible ones', () => {
      const image = imageOf('gray8', 4, 1, [0, 190, 200, 200], { alpha: [0, 0, 255, 255] });
      const result = filter(image);
      expect(samplesOf(result).slice(2)).to.deep.equal([200, 200]);
      expect(alphaOf(result)).to.deep.equal([0, 0, 255, 255]);
    });

    it('treats an evenly translucent image like an opaque one', () => {
      const image = noiseImage('rgb24', 9, 7);
      expect(filter({ ...image, alpha: Buffer.alloc(63, 90) }).data).to.deep.equal(
        filter(image).data,
      );
    });

    it('refuses a rate and a fidelity that overshoot', () => {
      expectError(
        () => filter(noiseImage('gray8', 2, 2), { fidelity: 0.3 }),
        'PW_PARAMETER',
        'at most 1',
      );
    });
  });
}

describe('a noisy step edge', () => {
  const [side, random] = [32, randomSource(5)];
  const clean = Array.from({ length: side * side }, (_, i) => (i % side < side / 2 ? 60 : 180));
  const noisy = imageOf(
    'gray8',
    side,
    side,
    clean.map((value) => value + random(17) - 8),
  );
  const errorIn = (image, columns) => {
    const errors = samplesOf(image).flatMap((value, i) =>
      columns.includes(i % side) ? [value - clean[i]] : [],
    );
    return Math.hypot(...errors) / Math.sqrt(errors.length);
  };
  const [flat, edge] = [
    [3, 4, 5, 26, 27, 28],
    [15, 16],
  ];

  it('loses its noise and keeps its edge under anisotropic diffusion', () => {
    const result = anisotropicDiffusion(noisy);
    expect(errorIn(result, flat)).to.be.below(errorIn(noisy, flat) / 3);
    expect(errorIn(result, edge)).to.be.below(errorIn(noisy, edge) / 2);
  });

  it('is smeared by isotropic diffusion', () => {
    expect(errorIn(isotropicDiffusion(noisy), edge)).to.be.above(40);
  });
});

describe('winner-take-all', () => {
  // Few levels, so that windows have repeats and ties: close together, or as far apart as can be.
  const coarse = fc.tuple(opaque, fc.boolean()).map(([image, isSpread]) => {
    const { type, width, height } = image;
    const levels = channelsOf(type) === 3 ? 2 : 4;
    const [lowest, step] = isSpread ? [0, maxOf(type) / (levels - 1)] : [100, 1];
    const samples = samplesOf(image).map((sample) => lowest + step * (sample % levels));
    return imageOf(type, width, height, samples);
  });

  for (const simd of [true, false]) {
    it(`follows its rule ${simd ? 'with' : 'without'} SIMD`, () => {
      forAll(
        [coarse, fc.record(loop)],
        (image, given) => {
          const result = withSettings({ simd }, () => winnerTakeAll(image, given));
          expect(samplesOf(result)).to.deep.equal(
            byRule(image, given, winnerRule(given)).map(Math.round),
          );
        },
        60,
      );
    });
  }
});
