import { expect } from 'chai';
import { copyImage } from '#engine';
import { operationsOf } from '#src/operation/define';
import family from '#src/quantize/index';
import { narrowed } from '../../support/colors.mjs';
import { alphaOf, anyImage, expectSimdEqualsPlain, forAll } from '../../support/images.mjs';

describe('every quantizer and dither', () => {
  for (const operation of operationsOf(family)) {
    it(`${operation.id} leaves its input alone, passes alpha on and overwrites a used output`, () => {
      forAll(
        [anyImage({ maxSide: 20 })],
        (image) => {
          const before = copyImage(image);
          const result = operation(image);
          expect(image).to.deep.equal(before);
          expect(alphaOf(result)).to.deep.equal(image.alpha && narrowed(image, alphaOf(image)));
          const output = { ...copyImage(result), data: Buffer.alloc(result.data.length, 1) };
          expect(operation(image, {}, { output })).to.deep.equal(result);
        },
        20,
      );
    });

    it(`${operation.id} gives the same with and without SIMD`, () => {
      forAll([anyImage()], (image) => expectSimdEqualsPlain(() => operation(image)), 12);
    });
  }
});
