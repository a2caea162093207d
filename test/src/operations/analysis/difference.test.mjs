import { expect } from 'chai';
import fc from 'fast-check';
import { difference } from '#engine';
import { rgbPixels, sum } from '../../../support/colors.mjs';
import { expectError } from '../../../support/errors.mjs';
import {
  anyImage,
  atOddOffset,
  expectSimdEqualsPlain,
  forAll,
  isWide,
  noiseImage,
  TYPES,
} from '../../../support/images.mjs';

describe('difference', () => {
  it('is the mean absolute difference, in the richer of any two types', () => {
    forAll([anyImage({ maxSide: 24 }), fc.constantFrom(...TYPES)], (image, type) => {
      const other = atOddOffset(noiseImage(type, image.width, image.height));
      const [first, second] = [image, other].map((each) => {
        const scale = !isWide(each.type) && (isWide(image.type) || isWide(type)) ? 257 : 1;
        return rgbPixels(each)
          .flat()
          .map((value) => value * scale);
      });
      const wanted = sum(first.map((value, i) => Math.abs(value - second[i]))) / first.length;
      expect(difference(image, { other })).to.be.closeTo(wanted, 1e-9);
    });
  });

  it('gives the same with and without SIMD over several bands', () => {
    const [image, other] = [1, 2].map((seed) => noiseImage('rgb24', 251, 201, { seed }));
    expectSimdEqualsPlain(() => difference(image, { other }));
  });

  it('refuses a second image that is missing or of another size', () => {
    const image = noiseImage('gray8', 3, 2);
    expectError(() => difference(image, {}), 'PW_PARAMETER', 'other must be');
    expectError(
      () => difference(image, { other: noiseImage('gray8', 2, 3) }),
      'PW_PARAMETER',
      /must be 3×2.*got 2×3/,
    );
  });
});
