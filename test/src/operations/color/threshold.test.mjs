import { expect } from 'chai';
import fc from 'fast-check';
import { threshold } from '#engine';
import { sum } from '../../../support/colors.mjs';
import { expectError } from '../../../support/errors.mjs';
import { anyImage, forAll, imageOf, samplesOf } from '../../../support/images.mjs';
import { itKeepsTheContract } from '../../../support/operation-contract.mjs';
import { paint } from '../../../support/pixels.mjs';

const whites = (type, samples, params) =>
  samplesOf(threshold(imageOf(type, samples.length, 1, samples), params));

describe('threshold', () => {
  describe('fixed', () => {
    itKeepsTheContract(threshold);

    it('is white from the threshold on, which by default is the middle', () => {
      expect(whites('gray8', [127, 128])).to.deep.equal([0, 1]);
      expect(whites('gray16', [32767, 32768])).to.deep.equal([0, 1]);
      expect(whites('gray8', [0, 255], { threshold: 0 })).to.deep.equal([1, 1]);
      expect(whites('gray8', [254, 255], { threshold: 255 })).to.deep.equal([0, 1]);
    });

    it("refuses a threshold above the image's range", () => {
      expectError(() => whites('gray8', [0], { threshold: 256 }), 'PW_PARAMETER', 'from 0 to 255');
    });
  });

  describe('otsu', () => {
    it('parts two groups wherever they lie', () => {
      expect(whites('gray8', [10, 12, 14, 40, 44], { method: 'otsu' })).to.deep.equal([
        0, 0, 0, 1, 1,
      ]);
      expect(whites('gray16', [60001, 60000, 60000], { method: 'otsu' })).to.deep.equal([1, 0, 0]);
    });

    it('takes a flat image to whichever of black and white is nearer', () => {
      expect(whites('gray8', [9, 9], { method: 'otsu' })).to.deep.equal([0, 0]);
      expect(whites('gray8', [200, 200], { method: 'otsu' })).to.deep.equal([1, 1]);
    });
  });

  describe('adaptive', () => {
    itKeepsTheContract(threshold, () => ({ method: 'adaptive' }));

    it("compares with the window's mean less the offset, also for windows larger than the image", () => {
      const images = anyImage({ types: ['gray8', 'gray16'], maxSide: 10 });
      forAll([images, fc.nat(7), fc.integer({ min: -20, max: 20 })], (image, radius, offset) => {
        const { width, height } = image;
        const [samples, area] = [samplesOf(image), 2 * radius + 1];
        const inside = (i, size) => Math.min(Math.max(i, 0), size - 1);
        const at = (x, y) => samples[inside(y, height) * width + inside(x, width)];
        const expected = paint(width, height, (x, y) => {
          const window = paint(area, area, (i, j) => at(x + i - radius, y + j - radius));
          return Number(at(x, y) >= Math.round(sum(window) / area ** 2) - offset);
        });
        expect(samplesOf(threshold(image, { method: 'adaptive', area, offset }))).to.deep.equal(
          expected,
        );
      });
    });

    it('is all one colour at an offset beyond the range', () => {
      expect(whites('gray8', [0, 255], { method: 'adaptive', offset: 65535 })).to.deep.equal([
        1, 1,
      ]);
      expect(whites('gray8', [0, 255], { method: 'adaptive', offset: -65535 })).to.deep.equal([
        0, 0,
      ]);
    });

    it('finds marks under light that no one threshold copes with', () => {
      const page = paint(200, 1, (x) => (x % 20 === 10 ? 0 : 1));
      expect(
        whites(
          'gray8',
          page.map((paper, x) => 10 + x + 30 * paper),
          { method: 'adaptive' },
        ),
      ).to.deep.equal(page);
    });
  });
});
