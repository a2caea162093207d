import { expect } from 'chai';
import { buildIff, samples } from '../../fuzz/builders/iff.mjs';
import { be16, be32, load, save } from '../../support/codec-files.mjs';
import { expectError } from '../../support/errors.mjs';
import { alphaOf, colorsOf, noiseImage } from '../../support/images.mjs';

describe('IFF', () => {
  it('starts a HAM row from the first colour, and changes one channel at a time', () => {
    expect(colorsOf(load(samples.ham6))).to.deep.equal(
      [
        [10, 20, 255],
        [40, 50, 60],
        [34, 50, 60],
        [34, 51, 60],
      ].flat(),
    );
  });

  it('tells the two kinds of five-plane HAM by their palettes', () => {
    const withColors = (count) =>
      buildIff({
        rows: [[0x17]],
        planes: 5,
        chunks: { CMAP: Buffer.alloc(3 * count), CAMG: be32(0x800) },
      });
    expect(colorsOf(load(withColors(16)))).to.deep.equal([0, 0, 119]);
    expect(colorsOf(load(withColors(8)))).to.deep.equal([255, 0, 0]);
  });

  it('halves the upper 32 colours of a half-brite picture', () => {
    expect(colorsOf(load(samples.halfBrite))).to.deep.equal([40, 50, 60, 20, 25, 30]);
  });

  it('reads the chunky form with a transparent colour', () => {
    const image = load(samples.chunky);
    expect([colorsOf(image), alphaOf(image)]).to.deep.equal([
      [40, 50, 60, 10, 20, 30],
      [0, 255],
    ]);
  });

  it('reads the last 8 of 32 planes as alpha', () => {
    const image = load(samples.withAlpha);
    expect([colorsOf(image), alphaOf(image)]).to.deep.equal([[1, 2, 3], [0x40]]);
  });

  it('keeps a change of the palette for the rows below it', () => {
    for (const bytes of [samples.smallChanges, samples.bigChanges])
      expect(colorsOf(load(bytes))).to.deep.equal([40, 50, 60, 255, 34, 17, 255, 34, 17]);
  });

  it('names what it does not read', () => {
    for (const [name, options] of [
      ['SHAM', { chunks: { SHAM: be16(0) } }],
      ['compressed palette changes', { chunks: { PCHG: [be16(1), Buffer.alloc(18)] } }],
      ['vertical run-length', { compression: 2 }],
      ['12 planes', { planes: 12 }],
    ])
      expectError(
        () => load(buildIff({ rows: [[0]], planes: 1, ...options })),
        'PW_UNSUPPORTED',
        name,
      );
  });

  it('does not take its own file of 32 or 64 colours for half-brite', () => {
    for (const colors of [32, 33, 64]) {
      const image = noiseImage('paletted8', 20, 20, { colors });
      expect(load(save('iff', image))).to.deep.equal(image);
    }
  });

  it('keeps dpi and comments', () => {
    const image = {
      ...noiseImage('gray8', 3, 2),
      dpi: { x: 72, y: 300 },
      comments: ['odd', 'Tür\n'],
    };
    expect(load(save('iff', image))).to.deep.equal(image);
  });
});
