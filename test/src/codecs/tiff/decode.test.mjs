import { deflateSync } from 'node:zlib';
import { expect } from 'chai';
import { readInfo } from '#src/codecs/load';
import { tiff } from '#src/codecs/tiff/index';
import { load, loadAll, save } from '../../../support/codec-files.mjs';
import { expectError } from '../../../support/errors.mjs';
import { alphaOf, noiseImage, samplesOf } from '../../../support/images.mjs';
import { bitsOf, DATA_OFFSET, grayTags, tiffOf } from '../../../support/tiff.mjs';

const samples = (data, tags) => samplesOf(load(tiffOf(data, tags)));
const bufferOf = (typed) => Buffer.from(typed.buffer);
const END_OF_LINE = '000000000001';

describe('loading TIFF', () => {
  it('scales samples that straddle bytes to the full range', () => {
    const data = bitsOf('111111111111 100000000000 000000000001');
    expect(samples(data, grayTags(3, 1, 12))).to.deep.equal([65535, 32776, 16]);
  });

  it("reads 24- and 64-bit samples in the file's byte order", () => {
    expect(samples([0x80, 0x34, 0x12], grayTags(1, 1, 24))).to.deep.equal([0x1234]);
    expect(
      samples(bufferOf(BigUint64Array.of(0x1234n * 0x1000100010001n)), grayTags(1, 1, 64)),
    ).to.deep.equal([0x1234]);
  });

  it('makes associated alpha straight, and passes over other extra samples', () => {
    const image = load(tiffOf([20, 99, 51], { ...grayTags(1, 1), 277: 3, 338: [0, 1] }));
    expect([samplesOf(image), alphaOf(image)]).to.deep.equal([[100], [51]]);
    expect(load(tiffOf([20, 99], { ...grayTags(1, 1), 277: 2, 338: 0 })).alpha).to.equal(undefined);
  });

  it('reads the LZW of before TIFF 6, whose codes run from the lowest bit', () => {
    // CLEAR, 7, the entry "7 7", END
    const packed = [256n, 7n, 258n, 257n].reduceRight((all, code) => (all << 9n) | code);
    const data = bufferOf(BigUint64Array.of(packed));
    expect(samples(data, { ...grayTags(3, 1), 259: 5 })).to.deep.equal([7, 7, 7]);
  });

  it('reads old-style JPEG that holds one whole picture', () => {
    const bytes = save('jpeg', noiseImage('rgb24', 20, 10));
    const tags = { ...grayTags(20, 10), 259: 6, 262: 6, 277: 3, 273: DATA_OFFSET + 300 };
    const image = load(tiffOf(bytes, { ...tags, 513: DATA_OFFSET, 514: bytes.length }));
    expect(image.data).to.deep.equal(load(bytes).data);
  });

  it('goes on at the next end of line after noise in a fax', () => {
    const twoWhiteTwoBlack = `${END_OF_LINE} 0111 11`;
    const data = bitsOf(`${twoWhiteTwoBlack} ${END_OF_LINE} 000000001 ${twoWhiteTwoBlack}`);
    const rows = samples(data, { ...grayTags(4, 3, 1), 259: 3, 262: 0 });
    expect(rows.join('')).to.equal('1100' + '1111' + '1100');
  });

  it('reads only the tiles that a crop touches', () => {
    const tiles = { 322: 2, 323: 2, 324: [1e9, DATA_OFFSET], 325: [4, 4] };
    const file = tiffOf([1, 2, 3, 4], { ...grayTags(4, 2), ...tiles });
    expect(samplesOf(load(file, { cropLeft: 3 }))).to.deep.equal([2, 4]);
    expectError(() => load(file), 'PW_DECODE', 'ends inside the pixel data');
  });

  it('leaves the missing strips of a sparse file black', () => {
    const strips = { 278: 1, 273: [0, DATA_OFFSET], 279: [0, 1] };
    expect(samples([9], { ...grayTags(1, 2), ...strips })).to.deep.equal([0, 9]);
  });

  it('turns the picture and its dpi upright', () => {
    const image = load(tiffOf([1, 2], { ...grayTags(2, 1), 274: 8, 282: 10, 283: 20, 296: 3 }));
    expect(image).to.deep.include({ width: 1, height: 2, dpi: { x: 50.8, y: 25.4 } });
    expect(samplesOf(image)).to.deep.equal([2, 1]);
  });

  it('loads the whole pages of a file that is cut short', () => {
    const file = tiffOf([5], [grayTags(1, 1), grayTags(1, 1)]).subarray(0, -20);
    expect(samplesOf(load(file))).to.deep.equal([5]);
    expectError(() => load(file, { imageIndex: 1 }), 'PW_DECODE', 'ends before');
  });

  for (const [name, tags] of Object.entries({
    Zstandard: { 259: 50000 },
    'camera raw': { 50706: 1 },
    'inks other than CMYK': { 262: 5 },
    'differ in bitsPerSample': { 277: 3, 258: [5, 6, 5] },
    complex: { 339: 6 },
    'old-style JPEG': { 259: 6 },
  })) {
    it(`refuses by name: ${name}`, () => {
      expectError(() => load(tiffOf([0], { ...grayTags(1, 1), ...tags })), 'PW_UNSUPPORTED', name);
    });
  }
});

describe('loading a hostile TIFF', () => {
  const large = Buffer.alloc(100_000, 'a');

  it('refuses directories that loop', () => {
    const file = tiffOf([0], [grayTags(1, 1), grayTags(1, 1)], { loops: true });
    expectError(() => readInfo(tiff, file), 'PW_DECODE', 'loop');
  });

  it('refuses too many pixels, and tiles far larger than the picture', () => {
    expectError(() => load(tiffOf([0], grayTags(1e6, 1e6))), 'PW_LIMIT', 'maxPixels');
    const file = tiffOf([0], { ...grayTags(1, 1), 322: 2 ** 30, 323: 16 });
    expectError(() => load(file), 'PW_DECODE', 'tiles for 1×1');
  });

  it('refuses a size that the file is far too short for', () => {
    expectError(() => load(tiffOf([0], grayTags(10_000, 10_000))), 'PW_DECODE', 'far too short');
    const blankRows = tiffOf([255], { ...grayTags(2e7, 8, 1), 259: 4 });
    expectError(() => load(blankRows), 'PW_DECODE', 'far too short');
  });

  it('passes over a description of an absurd length', () => {
    const file = tiffOf([3], { ...grayTags(1, 1), 270: { count: 2 ** 32 - 1, offset: 0 } });
    expect(load(file)).not.to.have.property('comments');
  });

  it("refuses data that inflates past the picture's size", () => {
    const file = tiffOf(deflateSync(large), { ...grayTags(4, 4), 259: 8 });
    expectError(() => load(file), 'PW_DECODE', 'inflates past');
  });

  it('refuses many pages that share a large description or large pixel data', () => {
    const described = {
      ...grayTags(1, 1),
      279: 1,
      270: { count: large.length, offset: DATA_OFFSET },
    };
    for (const page of [described, grayTags(1000, 100)]) {
      const file = tiffOf(large, Array(100).fill(page));
      expectError(() => loadAll(file), 'PW_DECODE', 'over and over');
    }
  });

  it('refuses many strips that share data which unpacks to next to nothing', () => {
    const idle = Buffer.concat([Buffer.alloc(100_000, 128), Buffer.of(0, 1)]);
    const strips = { 278: 1, 273: Array(50).fill(DATA_OFFSET), 279: Array(50).fill(idle.length) };
    const file = tiffOf(idle, { ...grayTags(1, 50), 259: 32773, ...strips });
    expectError(() => load(file), 'PW_DECODE', 'over and over');
  });
});
