import { expect } from 'chai';
import { builtInPalette } from '#src/operations/quantize/internal/palettes';
import { buildPalm, samples } from '../../fuzz/builders/palm.mjs';
import { load, loadAll, loadFile, save } from '../../support/codec-files.mjs';
import { expectError } from '../../support/errors.mjs';
import { alphaOf, colorsOf, imageOf, noiseImage, samplesOf } from '../../support/images.mjs';

const HAS_TABLE = 0x4000;

describe('Palm', () => {
  it('reads PackBits by bytes, and at 16 bits by pixels', () => {
    expect(samplesOf(load(samples.packedBytes))).to.deep.equal([0, 15, 0, 15, 0, 15, 1, 2]);
    expect(samplesOf(load(samples.packedWords))).to.deep.equal([255, 0, 0, 255, 0, 0, 0, 255, 0]);
  });

  it('reads a family, past the header that parts its densities', () => {
    const [low, high] = loadAll(samples.family);
    expect(colorsOf(low).filter((_, i) => i % 3 === 0)).to.deep.equal([255, 170, 85, 0]);
    expect([samplesOf(high), alphaOf(high)]).to.deep.equal([
      [0, 0, 255, 255, 255, 255],
      [0, 255],
    ]);
    expect(loadFile(samples.family, { imageIndex: 1 }).info).to.include({ count: 2, density: 144 });
  });

  it('reads a file that flags a table and has none', () => {
    const bytes = buildPalm({ width: 2, stride: 2, flags: HAS_TABLE, bits: 1, data: [0x80, 0] });
    expect(samplesOf(load(bytes))).to.deep.equal([0, 1]);
  });

  it('names what it does not read', () => {
    const build = (options) =>
      buildPalm({ width: 1, stride: 2, bits: 16, data: Buffer.alloc(10, 4), ...options });
    expectError(() => load(build({ flags: 0x1000 })), 'PW_UNSUPPORTED', 'memory');
    expectError(
      () => load(build({ flags: 0x8000, compression: 7 })),
      'PW_UNSUPPORTED',
      'compression',
    );
    expectError(() => load(build()), 'PW_UNSUPPORTED', '4-4-4');
  });

  it('loses nothing by compressing, at any size', () => {
    for (const image of [
      noiseImage('bilevel', 77, 9),
      noiseImage('rgb24', 301, 120, { alpha: true }),
    ]) {
      image.data.fill(1, 0, image.data.length >> 3);
      const [plain, ...packed] = ['none', 'rle', 'scanline'].map((palmCompression) =>
        load(save('palm', image, { palmCompression })),
      );
      for (const loaded of packed) expect(loaded).to.deep.equal(plain);
    }
  });

  it('rounds true colour to 5-6-5', () => {
    expect(samplesOf(load(save('palm', imageOf('rgb24', 1, 1, [5, 3, 252]))))).to.deep.equal([
      8, 4, 255,
    ]);
  });

  it('leaves out the table only where the colours are those of a file without one', () => {
    const hasTable = (name) => {
      const image = { ...imageOf('paletted8', 1, 1, [3]), palette: builtInPalette(name) };
      return (save('palm', image).readUInt16BE(6) & HAS_TABLE) !== 0;
    };
    expect(['palm-256', 'palm-16-gray', 'palm-16-color'].map(hasTable)).to.deep.equal([
      false,
      false,
      true,
    ]);
  });

  it('marks and reports the transparent index', () => {
    const gray = imageOf('gray8', 2, 1, [7, 8]);
    const { image, info } = loadFile(save('palm', gray, { transparencyIndex: 8 }));
    expect([alphaOf(image), info.transparencyIndex]).to.deep.equal([[255, 0], 8]);
    const bilevel = imageOf('bilevel', 2, 1, [0, 1]);
    expect(alphaOf(load(save('palm', bilevel, { transparencyIndex: 1 })))).to.deep.equal([255, 0]);
    expectError(
      () => save('palm', bilevel, { transparencyIndex: 2 }),
      'PW_PARAMETER',
      'from 0 to 1',
    );
  });
});
