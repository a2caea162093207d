import { expect } from 'chai';
import fc from 'fast-check';
import { blur } from '#engine';
import {
  anyImage,
  expectSimdEqualsPlain,
  forAll,
  imageOf,
  samplesOf,
} from '../../../support/images.mjs';
import { anyBorder, direct, expectSamples, overWindows, sum } from './rules.mjs';

const anySigma = fc.constantFrom(1e-200, 0.3, 0.8, 1, 1.3, 2, 3.7, 9, 30);

function byRule(image, sigma, border) {
  const radius = Math.ceil(5 * sigma);
  const curve = Array.from({ length: 2 * radius + 1 }, (_, i) =>
    Math.exp(-(((i - radius) / sigma) ** 2) / 2),
  );
  const total = sum(curve);
  const average = (window) => sum(window.map((value, k) => value * curve[k])) / total;
  const source = direct(image);
  const samples = overWindows(
    source,
    { areaWidth: curve.length, areaHeight: 1, ...border },
    average,
  );
  return overWindows(
    { ...source, samples },
    { areaWidth: 1, areaHeight: curve.length, ...border },
    average,
  );
}

describe('blur', () => {
  it('is within one 8-bit level of the true Gaussian, for any border', () => {
    forAll([anyImage({ maxSide: 16, alpha: false }), anySigma, anyBorder], (image, sigma, border) =>
      expectSamples(
        blur(image, { sigma, ...border }),
        byRule(image, sigma, border),
        direct(image).max / 255,
      ),
    );
  });

  it('gives the same pixels with and without SIMD', () => {
    forAll([anyImage(), anySigma, anyBorder], (image, sigma, border) =>
      expectSimdEqualsPlain(() => blur(image, { sigma, ...border })),
    );
  });

  it('leaves a flat image flat at any sigma', () => {
    for (const [type, value] of [
      ['gray8', 255],
      ['gray16', 51234],
    ]) {
      const flat = imageOf(type, 90, 70, Array(6300).fill(value));
      for (const sigma of [0.5, 5, 50, 1000])
        expect(new Set(samplesOf(blur(flat, { sigma })))).to.have.all.keys(value);
    }
  });

  it('does not drift along a very long row', () => {
    const row = Array.from({ length: 200000 }, (_, x) => (x < 199000 ? (x * x) % 251 : 0));
    const result = blur(imageOf('gray8', row.length, 1, row), { sigma: 20 });
    expect(new Set(result.data.subarray(-800))).to.have.all.keys(0);
  });
});
