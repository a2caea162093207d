import { expect } from 'chai';
import { operationsOf } from '#src/define/operation';
import family from '#src/operations/quantize/index';
import { narrowed } from '../../../support/colors.mjs';
import { alphaOf, anyImage, forAll } from '../../../support/images.mjs';
import { itKeepsTheContract } from '../../../support/operation-contract.mjs';

for (const operation of operationsOf(family)) {
  describe(`${operation.id}, as every quantizer and dither`, () => {
    itKeepsTheContract(operation);

    it('passes alpha on at 8 bits', () => {
      forAll(
        [anyImage({ maxSide: 8, alpha: true })],
        (image) => expect(alphaOf(operation(image))).to.deep.equal(narrowed(image, alphaOf(image))),
        12,
      );
    });
  });
}
