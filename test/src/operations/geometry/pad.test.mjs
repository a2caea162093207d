import { expect } from 'chai';
import fc from 'fast-check';
import { crop, pad } from '#engine';
import { expectError } from '../../../support/errors.mjs';
import {
  alphaOf,
  anyImage,
  colorsOf,
  forAll,
  imageOf,
  noiseImage,
  samplesOf,
} from '../../../support/images.mjs';
import { itKeepsTheContract } from '../../../support/operation-contract.mjs';

const DOT = imageOf('gray8', 1, 1, [9]);

describe('pad', () => {
  itKeepsTheContract(pad, () => ({ left: 3, bottom: 2, background: '#fff' }), { hasKernel: false });

  it('leaves the image whole inside its margins', () => {
    const margin = fc.nat(5);
    const margins = fc.record({ left: margin, top: margin, right: margin, bottom: margin });
    const borders = fc.constantFrom('constant', 'replicate', 'reflect', 'wrap');
    forAll([anyImage(), margins, borders], (image, { left, top, right, bottom }, border) => {
      const { width, height } = image;
      const result = pad(image, { left, top, right, bottom, border });
      expect([result.width, result.height]).to.deep.equal([
        left + width + right,
        top + height + bottom,
      ]);
      const middle = crop(result, { left, top, width, height });
      expect([colorsOf(middle), middle.alpha]).to.deep.equal([colorsOf(image), image.alpha]);
    });
  });

  it('pads to a size, with the image at the anchor asked for', () => {
    const placeOf = (params) => samplesOf(pad(DOT, { width: 4, height: 3, ...params })).indexOf(9);
    expect(placeOf({})).to.equal(5);
    expect(placeOf({ anchor: 'top-right' })).to.equal(3);
    expect(placeOf({ anchor: 'bottom' })).to.equal(9);
    expect(placeOf({ anchor: 'bottom-right', right: 1 })).to.equal(10);
  });

  it('keeps the type where it can hold the background, and else takes the next that can', () => {
    const padded = (image, background) => {
      const result = pad(image, { left: 1, background });
      return [result.type, colorsOf(result)];
    };
    const black = imageOf('bilevel', 1, 1, [0]);
    expect(padded(black, '#fff')).to.deep.equal(['bilevel', [1, 0]]);
    expect(padded(black, '#888')).to.deep.equal(['gray8', [136, 0]]);
    expect(padded(imageOf('gray16', 1, 1, [7]), '#ff0100')).to.deep.equal([
      'rgb48',
      [65535, 257, 0, 7, 7, 7],
    ]);
    const indexed = (entries) =>
      imageOf('paletted8', 1, 1, [0], { palette: Array(entries).fill([1, 2, 3]) });
    expect(padded(indexed(255), '#f00')).to.deep.equal(['paletted8', [255, 0, 0, 1, 2, 3]]);
    expect(padded(indexed(256), '#f00')).to.deep.equal(['rgb24', [255, 0, 0, 1, 2, 3]]);
    expect(padded(indexed(256), '#010203')).to.deep.equal(['paletted8', [1, 2, 3, 1, 2, 3]]);
  });

  it("gives the margins the background's alpha", () => {
    expect(alphaOf(pad(DOT, { top: 1, background: '#00000040' }))).to.deep.equal([64, 255]);
    expect(alphaOf(pad(imageOf('gray16', 1, 1, [1], { alpha: [5] }), { right: 1 }))).to.deep.equal([
      5, 65535,
    ]);
  });

  it('can fill the margins from the image and its alpha instead', () => {
    const row = imageOf('gray8', 3, 1, [1, 2, 3], { alpha: [4, 5, 6] });
    expect(samplesOf(pad(row, { left: 2, border: 'reflect' }))).to.deep.equal([2, 1, 1, 2, 3]);
    expect(alphaOf(pad(row, { right: 2, border: 'wrap' }))).to.deep.equal([4, 5, 6, 4, 5]);
  });

  it('refuses a size that is too small, or absurd', () => {
    expectError(
      () => pad(noiseImage('gray8', 5, 5), { width: 6, left: 2 }),
      'PW_PARAMETER',
      'width must be at least 7',
    );
    expectError(() => pad(DOT, { left: 1e12 }), 'PW_LIMIT');
    expectError(() => pad(DOT, { width: 1e6, height: 1e6, border: 'wrap' }), 'PW_LIMIT');
  });
});
