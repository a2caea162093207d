import { expect } from 'chai';
import { buildRas, samples } from '../../fuzz/builders/ras.mjs';
import { be32, load, patched } from '../../support/codec-files.mjs';
import { expectError } from '../../support/errors.mjs';
import { alphaOf, colorsOf, samplesOf } from '../../support/images.mjs';

describe('Sun raster', () => {
  it('reads an escaped byte and a run that crosses rows', () => {
    expect(samplesOf(load(samples.runs))).to.deep.equal([128, 7, 7, 7, 9, 5]);
  });

  it('reads a colour map, which is stored channel by channel', () => {
    expect(colorsOf(load(samples.mapped))).to.deep.equal([2, 4, 6, 1, 3, 5]);
  });

  it('takes the first byte of 32 bits for alpha, unless it is 0 throughout', () => {
    const looks = (image) => [samplesOf(image), alphaOf(image)];
    expect(looks(load(samples.padded32))).to.deep.equal([[3, 2, 1], undefined]);
    expect(looks(load(samples.alpha32))).to.deep.equal([
      [1, 2, 3, 4, 5, 6],
      [0, 9],
    ]);
  });

  it('passes true colour through a map of 256 entries', () => {
    const map = Array.from({ length: 768 }, (_, i) => (i + (i >> 8) * 10) & 255);
    const bytes = buildRas({ width: 1, height: 1, bits: 24, map, pixels: [3, 2, 1, 0] });
    expect(samplesOf(load(bytes))).to.deep.equal([1, 12, 23]);
  });

  it('names what it does not read', () => {
    expectError(() => load(patched(samples.runs, 20, be32(4))), 'PW_UNSUPPORTED', 'TIFF');
    expectError(() => load(patched(samples.runs, 12, be32(16))), 'PW_UNSUPPORTED', '16 bits');
    expectError(
      () => load(patched(samples.mapped, 24, be32(2))),
      'PW_UNSUPPORTED',
      'raw colour map',
    );
  });
});
