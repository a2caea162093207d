import { expect } from 'chai';
import { crop, grid } from '#engine';
import { expectError } from '../../../support/errors.mjs';
import { imageOf, noiseImage, shapeOf, TYPES } from '../../../support/images.mjs';

const plain = (level, width = 4, height = 2) =>
  imageOf('gray8', width, height, Array(width * height).fill(level));
const reds = ({ data }) => [...data.filter((_, i) => i % 3 === 0)];

describe('grid', () => {
  it('fills rows from the left, with gaps of the background', () => {
    const images = [10, 20, 30].map((level) => plain(level, 1, 1));
    const result = grid(images, { gap: 1, background: '#ff0000' });
    expect(shapeOf(result)).to.equal('3×3 rgb24');
    expect(reds(result)).to.deep.equal([10, 255, 20, 255, 255, 255, 30, 255, 255]);
  });

  it('has the shape that the layout and the cells ask for', () => {
    const images = Array(5).fill(plain(0));
    for (const [params, shape] of [
      [{ layout: 'row' }, '20×2'],
      [{ layout: 'column' }, '4×10'],
      [{ columns: 2 }, '8×6'],
      [{ cellWidth: 40 }, '120×40'],
      [{ cellHeight: 10 }, '60×20'],
    ])
      expect(shapeOf(grid(images, { gap: 0, ...params }))).to.equal(`${shape} rgb24`);
    expect(shapeOf(grid([plain(0, 1280, 2)]))).to.equal('640×1 rgb24');
  });

  it('keeps the shape of an image, and shows the background through its alpha', () => {
    const params = { cellWidth: 3, cellHeight: 1, background: '#640000' };
    expect(reds(grid([plain(200, 2, 2)], params))).to.deep.equal([100, 200, 100]);
    const half = imageOf('gray8', 1, 1, [200], { alpha: [128] });
    expect(reds(grid([half], params))).to.deep.equal([100, 150, 100]);
  });

  it('takes all types together, and copies an image of the cell size as it is', () => {
    const images = TYPES.map((type) => noiseImage(type, 9, 7));
    const result = grid(images, { layout: 'row', gap: 0 });
    const at = TYPES.indexOf('rgb24');
    expect(crop(result, { left: 9 * at, width: 9, height: 7 })).to.deep.equal(images[at]);
  });

  it('writes a label into its own cell only, however long it is', () => {
    const images = [plain(90, 120, 60), plain(90, 120, 60)];
    const result = grid(images, { gap: 0, labels: ['door '.repeat(30)] });
    const cell = (left) => reds(crop(result, { left, width: 120, height: 60 }));
    expect(Math.max(...cell(0))).to.be.above(180);
    expect(new Set(cell(120))).to.have.keys(90);
    expect(new Set(reds(grid(images, { gap: 0, labels: ['a'], showLabels: false })))).to.have.keys(
      90,
    );
  });

  it('names what is wrong', () => {
    expectError(() => grid([]), 'PW_INPUT', 'got 0');
    expectError(() => grid([plain(0), 5]), 'PW_INPUT', 'image 2 of the list');
    const huge = { cellWidth: 16000, cellHeight: 16000 };
    expectError(() => grid([plain(0), null], huge), 'PW_LIMIT', 'maxPixels');
  });
});
