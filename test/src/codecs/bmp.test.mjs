import { expect } from 'chai';
import { buildBmp, samples } from '../../fuzz/builders/bmp.mjs';
import { le32, load, patched, save } from '../../support/codec-files.mjs';
import { expectError } from '../../support/errors.mjs';
import { alphaOf, colorsOf, noiseImage, samplesOf } from '../../support/images.mjs';

describe('BMP', () => {
  it('reads RLE8 with literals, jumps and runs past the edge', () => {
    expect(samplesOf(load(samples.rle8))).to.deep.equal(
      [
        [0, 0, 0, 2, 2],
        [3, 0, 0, 0, 0],
        [1, 1, 2, 3, 1],
      ].flat(),
    );
  });

  it('reads RLE4, whose runs alternate two indices', () => {
    expect(samplesOf(load(samples.rle4))).to.deep.equal([1, 2, 1, 3, 0, 1, 2, 3]);
  });

  it('reads 5-5-5 top down', () => {
    expect(samplesOf(load(samples.topDown555))).to.deep.equal([255, 0, 132, 0, 255, 8]);
  });

  it('gives 16-bit samples for fields of more than 8 bits', () => {
    const image = load(samples.tenBitFields);
    expect([image.type, samplesOf(image), alphaOf(image)]).to.deep.equal([
      'rgb48',
      [65535, 0, 64],
      [21845],
    ]);
  });

  it('reads an OS/2 file with white first as bilevel', () => {
    const image = load(samples.os2);
    expect([image.type, samplesOf(image)]).to.deep.equal(['bilevel', [1, 0, 1]]);
  });

  it('makes an index past the colour table black', () => {
    const bytes = buildBmp({
      width: 2,
      height: 1,
      bits: 8,
      extra: le32(0x010203),
      pixels: [0, 9, 0, 0],
    });
    expect(colorsOf(load(bytes))).to.deep.equal([1, 2, 3, 0, 0, 0]);
  });

  it('names what it does not read', () => {
    for (const [bits, compression, name] of [
      [0, 4, 'JPEG'],
      [0, 5, 'PNG'],
      [1, 3, 'Huffman'],
      [24, 4, 'RLE24'],
      [64, 0, '64 bits'],
      [32, 11, 'CMYK'],
    ]) {
      const bytes = buildBmp({ width: 1, height: 1, bits, compression, pixels: Buffer.alloc(32) });
      expectError(() => load(bytes), 'PW_UNSUPPORTED', name);
    }
  });

  it('refuses a size that the file cannot fill', () => {
    expectError(
      () => load(patched(samples.rle8, 18, le32(15000, 15000))),
      'PW_DECODE',
      'too short',
    );
    expectError(
      () => load(patched(samples.topDown555, 18, le32(9000, 9000))),
      'PW_DECODE',
      'ends inside',
    );
    expectError(() => load(patched(samples.rle8, 18, le32(1e5, 1e5))), 'PW_LIMIT');
  });

  it('says so when an OS/2 header is cut short', () => {
    expectError(() => load(samples.os2.subarray(0, 18)), 'PW_DECODE', 'ends inside the header');
  });

  it('writes the fewest bits that readers take', () => {
    const bitsFor = (colors) =>
      save('bmp', noiseImage('paletted8', 4, 4, { colors })).readUInt16LE(28);
    expect([2, 3, 16, 17].map(bitsFor)).to.deep.equal([1, 4, 4, 8]);
    expect(save('bmp', noiseImage('bilevel', 296, 128))).to.have.length(14 + 40 + 8 + 40 * 128);
  });

  it('keeps alpha and dpi', () => {
    const image = { ...noiseImage('rgb24', 5, 3, { alpha: true }), dpi: { x: 72, y: 300 } };
    expect(load(save('bmp', image))).to.deep.equal(image);
  });
});
