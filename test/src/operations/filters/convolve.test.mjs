import { expect } from 'chai';
import fc from 'fast-check';
import { convolve, unsharpMask } from '#engine';
import { expectError } from '../../../support/errors.mjs';
import {
  anyImage,
  forAll,
  imageOf,
  noiseImage,
  samplesOf,
  withSettings,
} from '../../../support/images.mjs';
import { round } from '../../../support/pixels.mjs';
import { anyBorder, direct, expectSamples, oddUpTo, overWindows, sum } from './rules.mjs';

const anyMatrix = (limit) =>
  fc.tuple(oddUpTo(5), oddUpTo(5)).chain(([width, height]) => {
    const weight = fc.integer({ min: -limit, max: limit });
    const row = fc.array(weight, { minLength: width, maxLength: width });
    return fc.array(row, { minLength: height, maxLength: height });
  });

function byRule(image, { matrix, divisor, bias, ...border }) {
  const source = direct(image);
  const weights = matrix.flat();
  const area = { areaWidth: matrix[0].length, areaHeight: matrix.length };
  return overWindows(source, { ...area, ...border }, (window) =>
    round(sum(window.map((value, k) => value * weights[k])) / divisor + bias, source.max),
  );
}

const custom = (image, params) => convolve(image, { kernel: 'custom', ...params });

describe('convolve', () => {
  for (const simd of [true, false]) {
    for (const limit of [3, 400, 100000]) {
      it(`gives the exact weighted sum for weights up to ${limit}, ${simd ? 'with' : 'without'} SIMD`, () => {
        const kernel = fc.record({
          matrix: anyMatrix(limit),
          divisor: fc.integer({ min: -6 * limit, max: 6 * limit }).filter((n) => n !== 0),
          bias: fc.constantFrom(0, 0, 128, -7, 0.25),
        });
        forAll(
          [anyImage({ maxSide: 20, alpha: false }), kernel, anyBorder],
          (image, given, border) => {
            const params = { ...given, ...border };
            expectSamples(
              withSettings({ simd }, () => custom(image, params)),
              byRule(image, params),
            );
          },
        );
      });
    }
  }

  it('rounds every sum half up, whatever the divisor', () => {
    const ramp = imageOf('gray8', 256, 1, [...Array(256).keys()]);
    for (const weight of [1, 37, 127, 2001]) {
      for (let divisor = 1; divisor < 2100; divisor += divisor < 140 ? 1 : 61) {
        const expected = samplesOf(ramp).map((v) => round((v * weight) / divisor, 255));
        expectSamples(custom(ramp, { matrix: [[weight]], divisor }), expected);
      }
    }
  });

  it('takes decimal weights at their word, so that ties round up', () => {
    const image = noiseImage('gray8', 50, 20);
    const expected = byRule(image, { matrix: [[1, 7, 2]], divisor: 10, bias: 0 });
    expectSamples(custom(image, { matrix: [[0.1, 0.7, 0.2]] }), expected);
  });

  it('takes weights that no decimal spells', () => {
    const image = noiseImage('rgb24', 21, 5);
    const params = { matrix: [[Math.PI, -Math.SQRT2, 1 / 3]], divisor: Math.E, bias: 0 };
    expectSamples(custom(image, params), byRule(image, params));
  });

  it('divides by 1 when the weights cancel', () => {
    const row = imageOf('gray8', 3, 1, [100, 100, 0]);
    expectSamples(custom(row, { matrix: [[0.1, 0.2, -0.3]] }), [0, 30, 10]);
  });

  it('gives the bias for a matrix of zeros', () => {
    expectSamples(custom(noiseImage('gray8', 2, 1), { matrix: [[0]], bias: 9 }), [9, 9]);
  });

  it('blurs by default, across the joins of the tiles of a large image', () => {
    const image = noiseImage('gray8', 1100, 130);
    const matrix = Array(3).fill([1, 1, 1]);
    expectSamples(convolve(image), byRule(image, { matrix, divisor: 9, bias: 0 }));
  });

  it('embosses around the mid-gray of each depth', () => {
    expectSamples(convolve(imageOf('gray8', 1, 1, [7]), { kernel: 'emboss' }), [128]);
    expectSamples(convolve(imageOf('gray16', 1, 1, [7]), { kernel: 'emboss' }), [32768]);
  });

  it('leaves alpha alone when the matrix is no average', () => {
    const { alpha, ...opaque } = noiseImage('rgb24', 9, 9, { alpha: true });
    const params = { kernel: 'sharpen' };
    expect(convolve({ ...opaque, alpha }, params)).to.deep.equal({
      ...convolve(opaque, params),
      alpha,
    });
  });

  it('refuses an even or missing matrix and a divisor of 0', () => {
    const image = noiseImage('gray8', 2, 2);
    expectError(() => custom(image, { matrix: [[1, 1]] }), 'PW_PARAMETER', 'odd width');
    expectError(() => custom(image, {}), 'PW_PARAMETER', 'matrix');
    expectError(() => convolve(image, { divisor: 0 }), 'PW_PARAMETER', 'other than 0');
  });

  it('refuses a matrix that would take minutes', () => {
    const matrix = Array(255).fill(Array(255).fill(1));
    expectError(
      () => custom(noiseImage('gray8', 500, 500), { matrix }),
      'PW_LIMIT',
      'at most 1024 weights',
    );
  });

  it('counts as brief on a small gray frame, and not on a large one or with a large matrix', () => {
    const frame = noiseImage('gray8', 640, 360);
    const sharpen = { kernel: 'sharpen' };
    expect(convolve.cost(frame, sharpen)).to.be.below(1);
    expect(convolve.cost(noiseImage('gray8', 1, 50000), sharpen)).to.be.above(1);
    const matrix = Array(31).fill(Array(31).fill(1));
    expect(convolve.cost(frame, { kernel: 'custom', matrix })).to.be.above(1);
  });
});

describe('unsharp mask', () => {
  it('convolves with the matrix of its level, 25 by default', () => {
    const anyLevel = fc.option(fc.integer({ min: 1, max: 50 }), { nil: undefined });
    forAll([anyImage({ maxSide: 12 }), anyLevel, anyBorder], (image, level, border) => {
      const divisor = 224 - 4 * (level ?? 25);
      const outer = [0, 0, -1, 0, 0];
      const inner = [0, -8, -21, -8, 0];
      const matrix = [outer, inner, [-1, -21, divisor + 120, -21, -1], inner, outer];
      expectSamples(
        unsharpMask(image, { level, ...border }),
        byRule(image, { matrix, divisor, bias: 0, ...border }),
      );
    });
  });
});
