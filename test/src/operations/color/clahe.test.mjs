import { expect } from 'chai';
import { clahe, crop, toRgb24 } from '#engine';
import { expectError } from '../../../support/errors.mjs';
import { imageOf, noiseImage, samplesOf } from '../../../support/images.mjs';
import { itKeepsTheContract } from '../../../support/operation-contract.mjs';
import { inGroups } from '../../../support/pixels.mjs';

const spreadOf = (image) => Math.max(...samplesOf(image)) - Math.min(...samplesOf(image));

describe('clahe', () => {
  itKeepsTheContract(clahe, () => ({ tiles: [3, 2] }));

  it('with one tile and no limit, gives each value the share of pixels at or below it', () => {
    const image = imageOf('gray8', 5, 1, [10, 11, 11, 12, 90]);
    expect(samplesOf(clahe(image, { tiles: 1, clipLimit: 0 }))).to.deep.equal([
      51, 153, 153, 204, 255,
    ]);
  });

  it('brings out faint detail in a dark and in a bright half, as far as the limit allows', () => {
    const noise = noiseImage('gray8', 256, 128);
    const image = {
      ...noise,
      data: noise.data.map((v, i) => (i % 256 < 128 ? 20 : 220) + (v % 8)),
    };
    for (const left of [0, 192]) {
      const [gentle, strong] = [2, 8].map((clipLimit) =>
        spreadOf(crop(clahe(image, { clipLimit, tiles: '2 1' }), { left, width: 64, height: 128 })),
      );
      // The slope of a curve is at most the limit, and 1 for what is shared out.
      expect(gentle).to.be.within(7 * 2, 7 * 3);
      expect(strong).to.be.within(7 * 8, 7 * 9);
    }
  });

  it('changes the brightness of a colour image as that of its gray, and keeps the colours', () => {
    const noise = noiseImage('gray8', 64, 48);
    const gray = { ...noise, data: noise.data.map((v) => 100 + (v % 40)) };
    // 30 × 11 = 11 × 30, so this tint has no luma.
    const tint = [11, 0, -30];
    const rgb = toRgb24(gray);
    const tinted = { ...rgb, data: rgb.data.map((v, i) => v + tint[i % 3]) };
    const expected = samplesOf(clahe(gray)).map((v) =>
      tint.map((part) => Math.min(Math.max(v + part, 0), 255)),
    );
    expect(inGroups(samplesOf(clahe(tinted)), 3)).to.deep.equal(expected);
  });

  it('refuses no tiles and three numbers', () => {
    for (const tiles of [0, [2, 2, 2]])
      expectError(() => clahe(noiseImage('gray8', 4, 4), { tiles }), 'PW_PARAMETER', 'tiles');
  });
});
