import { deflateSync, inflateSync } from 'node:zlib';
import { expect } from 'chai';
import { PNG } from 'pngjs';
import { SIGNATURE, walkChunks, writeChunks } from '#src/codecs/png/chunks';
import { toDirect } from '#src/image/convert';
import { be32, bytesOf, load, loadFile, save } from '../../support/codec-files.mjs';
import { expectError } from '../../support/errors.mjs';
import {
  alphaOf,
  anyImage,
  expectSimdEqualsPlain,
  forAll,
  imageOf,
  noiseImage,
  samplesOf,
  withSettings,
} from '../../support/images.mjs';
import fc from 'fast-check';

const bodiesOf = (file, wanted) =>
  [...walkChunks(file)].filter(({ type }) => type === wanted).map(({ body }) => body);

/** A file of these filtered rows, with other chunks before them. */
function fileOf({ width, height, depth = 8, colorType = 0, interlace = 0 }, rows, chunks = {}) {
  const header = bytesOf(be32(width, height), depth, colorType, 0, 0, interlace);
  const all = { IHDR: header, ...chunks, IDAT: deflateSync(Buffer.from(rows)), IEND: [] };
  return Buffer.concat([
    Buffer.from(SIGNATURE, 'latin1'),
    ...Object.entries(all).map(([type, body]) => writeChunks(type, Buffer.from(body))),
  ]);
}
const onePixel = (chunks) => fileOf({ width: 1, height: 1 }, [0, 9], chunks);

describe('saving PNG', () => {
  it('loses nothing of any image, with SIMD or without', () =>
    forAll([anyImage(), fc.boolean()], (image, simd) => {
      const loaded = load(withSettings({ simd }, () => save('png', image)));
      expect(toDirect(loaded).data).to.deep.equal(toDirect(image).data);
      if (!image.alpha) expect(loaded).to.deep.equal(image);
      else expect(loaded.alpha ?? Buffer.alloc(image.alpha.length, 255)).to.deep.equal(image.alpha);
    }));

  it('uses the fewest bits', () => {
    const depthOf = (image) => bodiesOf(save('png', image), 'IHDR')[0][8];
    const indexed = [2, 3, 16, 17].map((colors) => noiseImage('paletted8', 9, 2, { colors }));
    expect([noiseImage('bilevel', 9, 2), ...indexed].map(depthOf)).to.deep.equal([1, 1, 2, 4, 8]);
  });

  it('stays indexed where each palette entry has one alpha', () => {
    const palette = [
      [1, 2, 3],
      [4, 5, 6],
      [7, 8, 9],
    ];
    const image = imageOf('paletted8', 4, 1, [0, 1, 2, 1], { palette, alpha: [255, 9, 255, 9] });
    expect(bodiesOf(save('png', image), 'tRNS')).to.deep.equal([Buffer.from([255, 9])]);
    expect(load(save('png', image))).to.deep.equal(image);
  });

  it('picks a filter that suits each row', () => {
    const ramp = Array.from({ length: 64 }, (_, x) => 3 * x);
    const file = save('png', imageOf('gray8', 64, 2, [...ramp, ...ramp]));
    const filtered = inflateSync(bodiesOf(file, 'IDAT')[0]);
    expect([filtered[0], filtered[65]]).to.deep.equal([1, 2]);
  });

  it('follows the level, the strategy and the chunk size', () => {
    const flat = imageOf('gray8', 100, 100, Array(10000).fill(0));
    expect(save('png', flat).length).to.be.below(200);
    expect(save('png', flat, { compressionLevel: 0 }).length).to.be.above(10000);
    expect(save('png', flat, { compressionStrategy: 'huffman-only' }).length).to.be.within(
      1250,
      1500,
    );
    const split = save('png', flat, { idatSize: 7 });
    expect(Math.max(...bodiesOf(split, 'IDAT').map(({ length }) => length))).to.equal(7);
    expect(load(split)).to.deep.equal(flat);
  });

  it('carries dpi, comments and the time', () => {
    const facts = { dpi: { x: 300, y: 72 }, comments: ['door', 'Tür 門'] };
    const image = imageOf('gray8', 1, 1, [0], facts);
    expect(load(save('png', image))).to.deep.equal(image);
    for (const modificationTime of ['2001-02-03T05:05:06+01:00', Date.UTC(2001, 1, 3, 4, 5, 6)])
      expect([...bodiesOf(save('png', image, { modificationTime }), 'tIME')[0]]).to.deep.equal([
        7, 209, 2, 3, 4, 5, 6,
      ]);
    expectError(
      () => save('png', image, { modificationTime: 'soon' }),
      'PW_PARAMETER',
      'modificationTime',
    );
  });
});

describe('loading PNG', () => {
  it('undoes each filter that pngjs applies', () => {
    const { data, width, height } = noiseImage('rgb24', 37, 29);
    for (let filterType = 0; filterType <= 4; filterType++) {
      const options = { filterType, colorType: 2, inputColorType: 2, inputHasAlpha: false };
      expect(load(PNG.sync.write({ data, width, height }, options)).data).to.deep.equal(data);
    }
  });

  it('undoes any mix of filters alike with SIMD and without, at every pixel size', () => {
    for (const [colorType, channels] of [
      [0, 1],
      [4, 2],
      [2, 3],
      [6, 4],
    ]) {
      for (const depth of [8, 16]) {
        const stride = 1 + (19 * channels * depth) / 8;
        const rows = noiseImage('gray8', stride, 60).data.map((byte, i) =>
          i % stride ? byte : byte % 5,
        );
        expectSimdEqualsPlain(() =>
          load(fileOf({ width: 19, height: 60, depth, colorType }, rows)),
        );
      }
    }
  });

  it('scales low-bit gray, and hides the colour that tRNS names', () => {
    const image = load(
      fileOf({ width: 4, height: 1, depth: 2 }, [0, 0b00011011], { tRNS: [0, 2] }),
    );
    expect([samplesOf(image), alphaOf(image)]).to.deep.equal([
      [0, 85, 170, 255],
      [255, 255, 0, 255],
    ]);
  });

  it('puts interlaced pixels in their places, and spreads the early passes of a cut file', () => {
    const layout = { width: 3, height: 2, interlace: 1 };
    const passes = [
      [0, 1],
      [0, 3],
      [0, 2],
      [0, 4, 5, 6],
    ];
    expect(samplesOf(load(fileOf(layout, passes.flat())))).to.deep.equal([1, 2, 3, 4, 5, 6]);
    const early = load(fileOf(layout, passes.slice(0, 2).flat()), { truncated: 'keep' });
    expect(samplesOf(early)).to.deep.equal([1, 1, 3, 1, 1, 3]);
  });

  it('keeps the whole rows of a file that is cut short only when asked', () => {
    const image = noiseImage('gray8', 50, 50);
    const cut = save('png', image).subarray(0, 1400);
    expectError(() => load(cut), 'PW_DECODE', 'cut short');
    const { image: kept, info } = loadFile(cut, { truncated: 'keep' });
    expect(info.truncated).to.equal(true);
    expect(kept.data.subarray(0, 1000)).to.deep.equal(image.data.subarray(0, 1000));
    expect(kept.data.subarray(1500)).to.deep.equal(Buffer.alloc(1000));
  });

  it('ignores bytes after the end', () => {
    expect(samplesOf(load(Buffer.concat([onePixel(), Buffer.from('....IDAT....')])))).to.deep.equal(
      [9],
    );
  });

  it('reads compressed comments, but not one that inflates without end', () => {
    const zTXt = (text) => Buffer.concat([Buffer.from('Comment\0\0'), deflateSync(text)]);
    const iTXt = Buffer.concat([Buffer.from('Comment\0\x01\0de\0Notiz\0'), deflateSync('Tür')]);
    const chunks = { zTXt: zTXt('door'), iTXt, tEXt: 'Author\0nobody' };
    expect(load(onePixel(chunks)).comments).to.deep.equal(['door', 'Tür']);
    expect(load(onePixel({ zTXt: zTXt(Buffer.alloc(2 ** 22, 65)) }))).not.to.have.property(
      'comments',
    );
  });

  it('refuses damage, surplus data, an absurd size and an unknown critical chunk', () => {
    const flipped = onePixel();
    flipped[flipped.length - 20] ^= 1;
    expectError(() => load(flipped), 'PW_DECODE', 'checksum');
    expectError(() => load(fileOf({ width: 1, height: 1 }, [5, 0])), 'PW_DECODE', 'filter 5');
    expectError(
      () => load(fileOf({ width: 1, height: 1 }, Buffer.alloc(2 ** 22))),
      'PW_DECODE',
      'inflates past',
    );
    expectError(() => load(fileOf({ width: 1e5, height: 1e5 }, [0])), 'PW_LIMIT');
    expectError(() => load(onePixel({ NEWS: [] })), 'PW_UNSUPPORTED', 'NEWS');
  });
});
