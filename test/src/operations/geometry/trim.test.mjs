import { expect } from 'chai';
import { crop, pad, trim } from '#engine';
import { imageOf, noiseImage, TYPES } from '../../../support/images.mjs';

function trimmed(image, params) {
  const found = { warnings: [] };
  const onReport = (_, area) => (found.area = area);
  found.image = trim(image, params, { onReport, onWarning: (text) => found.warnings.push(text) });
  return found;
}
const row = (levels, more) => imageOf('gray8', levels.length, 1, levels, more);
const kept = (image, params) => [...trim(image, params).data];

describe('trim', () => {
  for (const type of TYPES) {
    it(`undoes the padding of a ${type} image, and keeps its type`, () => {
      const content = pad(noiseImage(type, 5, 4), { left: 1, top: 1, right: 1, bottom: 1 });
      const padded = pad(content, { left: 3, top: 1, right: 2, bottom: 5, background: '#ffffff' });
      const { image, area } = trimmed(padded);
      expect(area).to.deep.equal({ left: 3, top: 1, width: 7, height: 6 });
      expect(image).to.deep.equal(crop(padded, area));
    });
  }

  it('counts the tolerance on the scale of 0 to 255, at any depth', () => {
    const levels = [100, 110, 89, 111, 90, 100];
    expect(kept(row(levels))).to.deep.equal([89, 111]);
    expect(kept(row(levels), { tolerance: 0 })).to.deep.equal([110, 89, 111, 90]);
    const wide = imageOf(
      'gray16',
      6,
      1,
      levels.map((level) => 257 * level),
    );
    expect(trimmed(wide).area).to.include({ left: 2, width: 2 });
  });

  it('finds the margin when the content fills the first corner', () => {
    expect(kept(imageOf('gray8', 3, 2, [0, 50, 255, 255, 255, 255]))).to.deep.equal([0, 50]);
  });

  it('cuts only the colour that is given, and keeps a margin within the image', () => {
    expect(kept(row([0, 0, 90, 255]), { color: '#ffffff' })).to.deep.equal([0, 0, 90]);
    expect(kept(row([1, 2, 3, 90, 4]), { margin: 2 })).to.deep.equal([2, 3, 90, 4]);
  });

  it('cuts transparent pixels of any colour', () => {
    const { data, alpha } = trim(row([0, 200, 0, 70], { alpha: [0, 0, 255, 0] }));
    expect([...data, ...alpha]).to.deep.equal([0, 255]);
  });

  it('keeps a blank image whole, and says so', () => {
    const { area, warnings } = trimmed(row([7, 8, 9]));
    expect(area).to.deep.equal({ left: 0, top: 0, width: 3, height: 1, blank: true });
    expect(warnings).to.have.length(1);
  });
});
