import { expect } from 'chai';
import * as filters from '#src/operations/filters/index';
import { expectError } from '../../../support/errors.mjs';
import {
  alphaOf,
  anyImage,
  expectSimdEqualsPlain,
  forAll,
  imageOf,
  noiseImage,
  samplesOf,
} from '../../../support/images.mjs';
import { itKeepsTheContract } from '../../../support/operation-contract.mjs';
import { anyBorder, direct, expectSamples, overWindows, square, sum } from './rules.mjs';

const { blur, convolve, mean } = filters;

for (const filter of Object.values(filters).filter((each) => each.params)) {
  describe(`${filter.id}, like every filter,`, () => {
    itKeepsTheContract(filter);

    it("holds borderValue to the image's range", () => {
      const params = { border: 'constant', borderValue: 256 };
      expectError(
        () => filter(noiseImage('bilevel', 2, 2), params),
        'PW_PARAMETER',
        'from 0 to 255',
      );
      expect(filter(noiseImage('gray16', 2, 2), params).type).to.equal('gray16');
    });

    it('stops when it is aborted', () => {
      const controller = new AbortController();
      const options = { signal: controller.signal, onProgress: () => controller.abort() };
      expectError(() => filter(noiseImage('gray8', 1000, 300), {}, options), 'PW_ABORTED');
    });
  });
}

describe('smoothing with alpha', () => {
  for (const filter of [blur, convolve, mean]) {
    it(`keeps hidden colour out of ${filter.id}, and softens the alpha`, () => {
      const result = filter(imageOf('rgb24', 2, 1, [200, 0, 0, 0, 255, 0], { alpha: [255, 0] }));
      expect(samplesOf(result)).to.deep.equal([200, 0, 0, 200, 0, 0]);
      for (const alpha of alphaOf(result)) expect(alpha).to.be.within(80, 175);
    });

    it(`gives ${filter.id} the same pixels with and without SIMD`, () => {
      forAll(
        [anyImage({ alpha: true }), anyBorder],
        (image, border) => expectSimdEqualsPlain(() => filter(image, border)),
        40,
      );
    });

    it(`gives ${filter.id} of an opaque image as if it had no alpha`, () => {
      const image = noiseImage('rgb24', 9, 7);
      const opaque = Buffer.alloc(63, 255);
      const params = { border: 'constant', borderValue: 90 };
      const result = filter({ ...image, alpha: opaque }, params);
      expectSamples(result, samplesOf(filter(image, params)), 1);
      expect(result.alpha).to.deep.equal(opaque);
    });
  }

  it('gives the same pixels with and without SIMD across the tiles of a large image', () => {
    const image = noiseImage('rgb24', 1027, 30, { alpha: true });
    expectSimdEqualsPlain(() => convolve(image, { border: 'wrap' }));
  });

  it('weights each colour of a mean by its alpha', () => {
    forAll([anyImage({ maxSide: 10, alpha: true })], (image) => {
      const source = direct(image);
      const weights = source.samples.map((_, i) => source.alpha[Math.floor(i / source.channels)]);
      const sumsOf = (samples) => overWindows({ ...source, samples }, square(3), sum);
      const coverage = sumsOf(weights);
      const weighted = sumsOf(source.samples.map((value, i) => value * weights[i]));
      const expected = weighted.map((total, i) =>
        coverage[i] / 9 < 0.5 ? 0 : total / coverage[i],
      );
      expectSamples(mean(image), expected, 0.52);
    });
  });
});
