import { expect } from 'chai';
import fc from 'fast-check';
import { shear } from '#engine';
import { expectError } from '../../../support/errors.mjs';
import {
  alphaOf,
  anyImage,
  forAll,
  imageOf,
  noiseImage,
  samplesOf,
} from '../../../support/images.mjs';
import { itKeepsTheContract } from '../../../support/operation-contract.mjs';
import { directOf, expectClose, paint } from '../../../support/pixels.mjs';

describe('shear', () => {
  itKeepsTheContract(shear, () => ({ angle: -25 }));

  it('moves each row by its distance from the top or the bottom, onto black', () => {
    forAll(
      [anyImage({ alpha: false, maxSide: 20 }), fc.integer({ min: -75, max: 75 })],
      (image, angle) => {
        const { samples, channels } = directOf(image);
        const slope = Math.abs(Math.tan((angle * Math.PI) / 180));
        const width = Math.floor(image.width + image.height * slope + 0.999999);
        const expected = paint(width, image.height, (x, y) => {
          const shift = (angle > 0 ? y : image.height - y) * slope;
          const [from, part] = [x - Math.floor(shift), shift % 1];
          const at = (i, c) =>
            i >= 0 && i < image.width ? samples[(y * image.width + i) * channels + c] : 0;
          return Array.from(
            { length: channels },
            (_, c) => (1 - part) * at(from, c) + part * at(from - 1, c),
          );
        });
        expectClose(samplesOf(shear(image, { angle })), expected, 0.51);
      },
    );
  });

  it('fades the alpha at the new edges, and not the colour', () => {
    const image = imageOf('gray8', 1, 2, [200, 200], { alpha: [200, 200] });
    const result = shear(image, { angle: (Math.atan(0.25) * 180) / Math.PI });
    expect(alphaOf(result)).to.deep.equal([200, 0, 150, 50]);
    expect(samplesOf(result)).to.deep.equal([200, 0, 200, 200]);
  });

  it('refuses an angle that makes the image absurdly wide', () => {
    expectError(() => shear(noiseImage('gray8', 9, 9), { angle: 89.9999999 }), 'PW_LIMIT');
  });
});
