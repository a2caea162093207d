import { expect } from 'chai';
import fc from 'fast-check';
import { rotate, rotate180, rotate90Left, rotate90Right } from '#engine';
import { expectError } from '../../../support/errors.mjs';
import {
  alphaOf,
  anyImage,
  expectSimdEqualsPlain,
  expectSimdEqualsPlainForAll,
  imageOf,
  noiseImage,
  samplesOf,
} from '../../../support/images.mjs';
import { itKeepsTheContract } from '../../../support/operation-contract.mjs';
import { expectClose } from '../../../support/pixels.mjs';

const flat = (width, height) => imageOf('gray8', width, height, Array(width * height).fill(200));

describe('rotate', () => {
  itKeepsTheContract(rotate, () => ({ angle: 33, grow: true }));

  it('gives the same pixels with SIMD as without, at any angle', () => {
    const params = fc.record({ angle: fc.integer({ min: -400, max: 400 }), grow: fc.boolean() });
    expectSimdEqualsPlainForAll(
      [anyImage({ types: ['gray8', 'rgb24'], alpha: false }), params],
      rotate,
    );
  });

  it('gives the same pixels with SIMD where the work is split into tiles', () => {
    const image = noiseImage('rgb24', 1100, 450);
    for (const angle of [1, 45, 200])
      expectSimdEqualsPlain(() => rotate(image, { angle, grow: true, background: '#123' }));
  });

  it('is a plain turn at right angles, and next to them', () => {
    const image = noiseImage('rgb48', 7, 4, { seed: 3 });
    for (const [angle, turn] of [
      [90, rotate90Right],
      [-90, rotate90Left],
      [540, rotate180],
      [-360, (same) => same],
    ]) {
      expect(rotate(image, { angle, grow: true })).to.deep.equal(turn(image));
      expectClose(
        samplesOf(rotate(image, { angle: angle + 1e-9, grow: true })),
        samplesOf(turn(image)),
        0,
      );
    }
  });

  it('keeps the size unless it may grow, and fills the rest with the background', () => {
    const turned = rotate(imageOf('gray8', 3, 1, [1, 2, 3]), { angle: 90, background: '#fff' });
    expect(samplesOf(turned)).to.deep.equal([255, 2, 255]);
    const grown = rotate(flat(40, 20), { angle: 30, grow: true, background: '#f00' });
    expect([grown.type, grown.width, grown.height]).to.deep.equal(['rgb24', 45, 38]);
    expect(samplesOf(grown).slice(0, 3)).to.deep.equal([255, 0, 0]);
  });

  it('keeps the area and the colour of the image on a transparent background', () => {
    const result = rotate(flat(30, 30), { angle: 20, grow: true, background: '#00000000' });
    const alpha = alphaOf(result);
    expect(alpha.reduce((sum, a) => sum + a / 255, 0)).to.be.closeTo(900, 1);
    expect(samplesOf(result)).to.deep.equal(alpha.map((a) => (a ? 200 : 0)));
  });

  it('refuses to grow to an absurd size', () => {
    expectError(() => rotate(flat(100000, 1), { angle: 45, grow: true }), 'PW_LIMIT');
  });
});
