import { expect } from 'chai';
import { scaleReplication } from '#engine';
import { expectError } from '../../../support/errors.mjs';
import { alphaOf, anyImage, forAll, imageOf, samplesOf } from '../../../support/images.mjs';
import { itKeepsTheContract } from '../../../support/operation-contract.mjs';

describe('scale-replication', () => {
  itKeepsTheContract(scaleReplication, () => ({ width: 29, height: 17 }), { hasKernel: false });

  it('takes the pixel and the alpha under each centre', () => {
    const image = imageOf('gray16', 4, 1, [0, 1, 2, 3], { alpha: [900, 901, 902, 903] });
    expect(samplesOf(scaleReplication(image, { width: 8, height: 1 }))).to.deep.equal([
      0, 0, 1, 1, 2, 2, 3, 3,
    ]);
    expect(alphaOf(scaleReplication(image, { width: 2, height: 2 }))).to.deep.equal([
      901, 903, 901, 903,
    ]);
  });

  it('gives any image back from a whole multiple of its size', () => {
    forAll([anyImage()], (image) => {
      const { width, height } = image;
      const large = scaleReplication(image, { width: 3 * width, height: 2 * height });
      expect(scaleReplication(large, { width, height })).to.deep.equal(image);
    });
  });

  it('refuses an absurd size', () => {
    expectError(
      () => scaleReplication(imageOf('gray8', 1, 1, [0]), { width: 1e12, height: 1 }),
      'PW_LIMIT',
    );
  });
});
