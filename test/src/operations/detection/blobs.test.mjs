import { expect } from 'chai';
import { blobs, countColors, threshold, toGray16, toRgb24 } from '#engine';
import { expectError } from '../../../support/errors.mjs';
import { anyImage, forAll, imageOf, noiseImage } from '../../../support/images.mjs';

function drawn(rows, [dark, bright] = [0, 255]) {
  const samples = [...rows.join('')].map((sign) => (sign === '#' ? bright : dark));
  return imageOf('gray8', rows[0].length, rows.length, samples);
}
const areas = (...given) => blobs(...given).map(({ area }) => area);

describe('blobs', () => {
  const ROWS = ['#.......', '..####..', '..####..', '......#.', '.##.....', '........'];
  const parts = drawn(ROWS);

  it('measures a rectangle, a diagonal and a ring', () => {
    expect(blobs(drawn(['.....', '.####', '.####']))).to.deep.equal([
      { left: 1, top: 1, width: 4, height: 2, area: 8, center: [2.5, 1.5], perimeter: 8, angle: 0 },
    ]);
    expect(blobs(drawn(['#..', '.#.', '..#']))[0]).to.include({
      angle: 45,
      perimeter: 4 * Math.SQRT2,
    });
    expect(blobs(drawn(['#.', '#.']))[0]).to.include({ angle: 90 });
    expect(blobs(drawn(['###', '#.#', '###']))[0]).to.include({ area: 8, perimeter: 8 });
  });

  it('joins, limits and sorts as it is told', () => {
    expect(areas(parts)).to.deep.equal([9, 2, 1]);
    expect(areas(parts, { connectivity: 4, sortBy: 'top' })).to.deep.equal([1, 8, 1, 2]);
    expect(areas(parts, { sortBy: 'left' })).to.deep.equal([1, 2, 9]);
    expect(areas(parts, { minArea: 2, maxArea: 8 })).to.deep.equal([2]);
    expect(areas(parts, { minArea: 0.1 })).to.deep.equal([9]);
    expect(areas(parts, { ignoreEdge: true })).to.deep.equal([9, 2]);
    expect(areas(drawn(ROWS, [255, 0]), { polarity: 'dark' })).to.deep.equal([9, 2, 1]);
    expectError(() => blobs(parts, { minArea: 5, maxArea: 2 }), 'PW_PARAMETER', 'maxArea');
    expectError(() => blobs(parts, { threshold: 256 }), 'PW_PARAMETER', '0 to 255');
  });

  it('finds dim parts by itself, and nothing in the noise of an empty scene', () => {
    const dim = drawn(ROWS, [20, 40]);
    for (const image of [dim, toGray16(dim), toRgb24(dim), threshold(parts)])
      expect(areas(image)).to.deep.equal([9, 2, 1]);
    const { data, ...size } = noiseImage('gray8', 64, 64);
    expect(blobs({ ...size, data: data.map((v) => 20 + (v >> 4)) })).to.deep.equal([]);
  });

  it('gives each pixel of any image to one bright or one dark blob', () => {
    forAll([anyImage({ maxSide: 40 })], (image) => {
      const all = ['bright', 'dark'].flatMap((polarity) => areas(image, { polarity }));
      expect(all.reduce((sum, area) => sum + area)).to.equal(image.width * image.height);
      if (countColors(image) === 1) expect(all).to.have.length(1);
    });
  });

  it('refuses a list that would hold up the flow', () => {
    const data = Buffer.alloc(701 * 701).map((_, i) => (i % 2) * 255);
    const board = { type: 'gray8', width: 701, height: 701, data };
    expectError(() => blobs(board, { connectivity: 4 }), 'PW_LIMIT', 'minArea');
    expect(blobs(board, { connectivity: 4, minArea: 2 })).to.deep.equal([]);
  });
});
