import { expect } from 'chai';
import fc from 'fast-check';
import { applyTables } from '#src/image/lookup';
import { fitRamp } from '#src/image/ramp';
import { forAll, noiseImage } from '../../support/images.mjs';
import { round } from '../../support/pixels.mjs';

const tableOf = (curve) => Uint8Array.from({ length: 256 }, (_, v) => round(curve(v), 255));

const anyLine = fc
  .record({ gain: fc.integer({ min: -600, max: 600 }), pivot: fc.nat(255) })
  .map(({ gain, pivot }) => tableOf((v) => pivot + ((v - pivot) * gain) / 100));
const anyStep = fc.nat(256).map((level) => tableOf((v) => Number(v >= level)));
const anyTable = fc.oneof(anyLine, anyStep, fc.uint8Array({ minLength: 256, maxLength: 256 }));

describe('tables of samples', () => {
  it('are recognised as ramps when they are straight or a step', () => {
    forAll([fc.oneof(anyLine, anyStep)], (table) => expect(fitRamp(table)).to.be.an('object'), 300);
  });

  it('are not taken for ramps when one entry is off the line', () => {
    expect(fitRamp(tableOf((v) => (v === 100 ? 101 : v)))).to.equal(undefined);
  });

  it('give each channel its own entries, straight or not', () => {
    const tables = fc.oneof(
      fc.tuple(anyTable),
      fc.tuple(anyLine, anyStep, anyLine),
      fc.tuple(anyTable, anyTable, anyTable),
    );
    forAll([tables, fc.integer({ min: 1, max: 700 })], (each, width) => {
      const { data } = noiseImage('rgb24', width, 1);
      const target = Buffer.alloc(data.length);
      applyTables(data, target, each);
      expect(target).to.deep.equal(data.map((v, i) => each[i % each.length][v]));
    });
  });
});
