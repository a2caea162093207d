import { expect } from 'chai';
import fc from 'fast-check';
import { defineWindowFilter, median, param } from '#engine';
import { expectError } from '../../../support/errors.mjs';
import { anyImage, forAll, imageOf, samplesOf } from '../../../support/images.mjs';
import { itKeepsTheContract } from '../../../support/operation-contract.mjs';

const filterWith = (more) => defineWindowFilter({ id: 'trial', summary: 'A trial.', ...more });
const row = imageOf('gray8', 3, 1, [10, 20, 30]);
const ACROSS = { areaWidth: 3, areaHeight: 1 };

describe('defineWindowFilter', () => {
  const bySorting = filterWith({ sample: (window) => window.sort()[window.length >> 1] });
  itKeepsTheContract(bySorting, undefined, { hasKernel: false });

  it('gives the median when it sorts, for any window and border', () => {
    const side = fc.constantFrom(1, 3, 7);
    const border = fc.constantFrom('replicate', 'reflect', 'wrap', 'constant');
    const images = anyImage({ types: ['gray8', 'gray16', 'paletted8', 'rgb48'], maxSide: 9 });
    forAll([images, fc.record({ areaWidth: side, areaHeight: side, border })], (image, params) =>
      expect(bySorting(image, params)).to.deep.equal(median(image, params)),
    );
  });

  it('gives the window row by row', () => {
    const aboveRight = filterWith({ sample: (window) => window[2] });
    const image = imageOf('gray8', 2, 2, [1, 2, 3, 4]);
    expect(samplesOf(aboveRight(image, { border: 'constant' }))).to.deep.equal([0, 0, 2, 0]);
  });

  it('passes its own parameters, and rounds and clamps the result', () => {
    const filter = filterWith({
      params: { gain: param.number({ default: 1, help: 'A factor.' }) },
      sample: ([, own], { gain }) => (own - 15) * gain,
    });
    expect(samplesOf(filter(row, { ...ACROSS, gain: 20.1 }))).to.deep.equal([0, 101, 255]);
  });

  it('follows its own border rule, unless a call names another', () => {
    const left = filterWith({ sample: ([first]) => first, border: (position) => -position });
    expectError(() => left(row, ACROSS), 'PW_PARAMETER', 'for position 3');
    const mirrored = filterWith({
      sample: ([first]) => first,
      border: (position) => (position < 0 ? -position : -1),
    });
    expect(samplesOf(mirrored(row, ACROSS))).to.deep.equal([20, 10, 20]);
    expect(samplesOf(mirrored(row, { ...ACROSS, border: 'wrap' }))).to.deep.equal([30, 10, 20]);
  });

  it('names the place where the function gave no number', () => {
    const broken = filterWith({ sample: ([, own]) => (own > 10 ? undefined : own) });
    expectError(() => broken(row, ACROSS), 'PW_PARAMETER', 'got nothing at (1, 0)');
  });
});
