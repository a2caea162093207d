import { expect } from 'chai';
import { suggestFileType } from '#engine';
import { codecNamed } from '#src/codecs/registry';
import { samples } from '../../fuzz/builders/pnm.mjs';
import { bytesOf, load, loadAll, save, saveFile } from '../../support/codec-files.mjs';
import { expectError } from '../../support/errors.mjs';
import { alphaOf, imageOf, noiseImage, samplesOf, TYPES } from '../../support/images.mjs';

describe('PNM', () => {
  it('scales samples to the full range of 8 or 16 bits', () => {
    expect(samplesOf(load(samples.fewLevels))).to.deep.equal([0, 17, 255]);
    expect(samplesOf(load(samples.twelveBits))).to.deep.equal([65535, 32776]);
  });

  it('reads black and white with alpha as bilevel', () => {
    const image = load(samples.bilevelWithAlpha);
    expect([image.type, samplesOf(image), alphaOf(image)]).to.deep.equal([
      'bilevel',
      [1, 0],
      [0, 255],
    ]);
  });

  it('finds images that follow one another, but none in a comment', () => {
    expect(loadAll(samples.threeImages).map(samplesOf)).to.deep.equal([
      [10, 20],
      [0, 1, 0],
      [1, 0],
    ]);
  });

  it('reads a header however it is spaced', () => {
    for (const text of [
      'P2\r\n2 1\r\n255\r\n10 200\r\n',
      'P2\r# c\r2\t1\r255\r010  200',
      '\xef\xbb\xbfP2#c\n2#c\n1 255#c\n10 # c\n200\n',
      `P2\n${'# a long story\n'.repeat(100)}2 1 255 10 200 and more`,
      'P5\r\n2 1\r\n255\r\n\n\xc8',
      'P5\r2 1\r255\r\n\xc8',
      'P5 2 1 255\n\n\xc8P5 1 1 0\n',
    ])
      expect(loadAll(bytesOf(text)).map(samplesOf), text).to.deep.equal([[10, 200]]);
  });

  it('says what is wrong with a text file', () => {
    for (const [text, problem] of [
      ['P2 2 1 255 1 2.5\n', 'expected a whole number at byte 13, got "2.5"'],
      ['P2 2 1 255 1 256\n', 'the sample 256'],
      ['P2 2 1 255 1 25', 'add a line break'],
      ['P2 2 1 255 100\n', 'ends before its last pixel'],
      ['P1 2 1 02\n', '0 or 1'],
      ['P2 1 1 65536 1\n', 'from 1 to 65535'],
    ])
      expectError(() => load(bytesOf(text)), 'PW_DECODE', problem);
  });

  it('names a tuple type that it does not read', () => {
    const bytes = bytesOf(
      'P7\nWIDTH 1\nHEIGHT 1\nDEPTH 4\nMAXVAL 255\nTUPLTYPE CMYK\nENDHDR\nabcd',
    );
    expectError(() => load(bytes), 'PW_UNSUPPORTED', 'CMYK');
  });

  it('writes text with black as 1, in lines of at most 70 characters', () => {
    const text = (image) => save('pnm', image, { ascii: true }).toString();
    expect(text(imageOf('bilevel', 2, 2, [0, 1, 1, 1]))).to.equal('P1\n2 2\n1 0\n0 0\n');
    const image = noiseImage('rgb48', 50, 3);
    expect(text(image)).to.not.match(/.{71}/);
    expect(load(Buffer.from(text(image)))).to.deep.equal(image);
  });

  it('keeps 16-bit alpha', () => {
    const image = noiseImage('rgb48', 5, 3, { alpha: true });
    expect(load(save('pnm', image))).to.deep.equal(image);
  });

  it('writes each line of a comment as a comment', () => {
    const image = noiseImage('gray8', 3, 2);
    for (const pam of ['never', 'always']) {
      const loaded = load(save('pnm', image, { pam, comments: ['Tür\n9 9\rENDHDR', 'a\0b'] }));
      expect(loaded).to.deep.equal({ ...image, comments: ['Tür', '9 9', 'ENDHDR', 'a b'] });
    }
  });

  it('suggests the extension of what it writes', () => {
    const images = [
      ...TYPES.map((type) => noiseImage(type, 2, 2)),
      noiseImage('gray8', 2, 2, { alpha: true }),
    ];
    const expected = ['.pbm', '.pgm', '.pgm', '.ppm', '.ppm', '.ppm', '.pam'];
    expect(images.map((image) => saveFile('pnm', image).info.extension)).to.deep.equal(expected);
    expect(
      images.map((image) => suggestFileType(codecNamed('pnm'), image).extension),
    ).to.deep.equal(expected);
  });
});
