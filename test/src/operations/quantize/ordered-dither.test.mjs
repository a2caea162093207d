import { expect } from 'chai';
import fc from 'fast-check';
import { clusteredDotDither, orderedDither } from '#engine';
import { directPixels, lumaValues, sum } from '../../../support/colors.mjs';
import { expectError } from '../../../support/errors.mjs';
import { anyImage, forAll, imageOf, isWide } from '../../../support/images.mjs';
import { inGroups } from '../../../support/pixels.mjs';

const anyRanks = fc.integer({ min: 1, max: 5 }).chain((length) =>
  fc.array(fc.array(fc.oneof(fc.nat(30), fc.nat()), { minLength: length, maxLength: length }), {
    minLength: 1,
    maxLength: 5,
  }),
);

/** floor(v L / M + 1 − (T + 0.5) / n) over a common denominator, as a value in 0..255. */
function dither(image, pixels, ranks, bits) {
  const [max, count] = [isWide(image.type) ? 65535n : 255n, BigInt(Math.max(...ranks.flat()) + 1)];
  return pixels.map((pixel, i) => {
    const row = ranks[Math.floor(i / image.width) % ranks.length];
    const rank = BigInt(row[(i % image.width) % row.length]);
    return pixel.map((value, c) => {
      const highest = BigInt(2 ** bits[c] - 1);
      const level =
        (2n * count * (BigInt(value) * highest + max) - max * (2n * rank + 1n)) /
        (2n * count * max);
      return Number((255n * level) / highest);
    });
  });
}

/** Reads a matrix back: over the 256 grays, a pixel of lower rank is white more often. */
function ranksOf(operation, params, width, height) {
  const whites = Array(width * height).fill(0);
  for (let value = 0; value < 256; value++) {
    const flat = imageOf('gray16', width, height, Array(width * height).fill(256 * value + 128));
    operation(flat, params).data.forEach((bit, i) => (whites[i] += bit));
  }
  const order = [...new Set(whites)].sort((a, b) => b - a);
  return inGroups(
    whites.map((count) => order.indexOf(count)),
    width,
  );
}

describe('ordered-dither', () => {
  it('follows the rule exactly, for any ranks and bit counts', () => {
    const bits = (max) => fc.integer({ min: 1, max });
    const anyBits = fc.record({
      grayBits: bits(7),
      redBits: bits(8),
      greenBits: bits(8),
      blueBits: bits(3),
    });
    forAll([anyImage({ maxSide: 18 }), anyRanks, anyBits], (image, ranks, params) => {
      const { grayBits, redBits, greenBits, blueBits } = params;
      const pixels = directPixels(image);
      const counts = pixels[0].length === 1 ? [grayBits] : [redBits, greenBits, blueBits];
      const result = orderedDither(image, { ...params, matrix: 'custom', ranks });
      const grayType = grayBits === 1 ? 'bilevel' : 'gray8';
      expect(result.type).to.equal(
        counts.length === 1 ? grayType : sum(counts) > 8 ? 'rgb24' : 'paletted8',
      );
      expect(directPixels(result)).to.deep.equal(dither(image, pixels, ranks, counts));
    });
  });

  it('keeps 16-bit black and white pure at every depth', () => {
    const image = imageOf('rgb48', 16, 16, Array(256).fill([0, 65535, 65535]).flat());
    for (let greenBits = 1; greenBits <= 8; greenBits++) {
      const pixels = directPixels(orderedDither(image, { greenBits, matrix: 'bayer-16' }));
      expect([...new Set(pixels.map(String))]).to.deep.equal(['0,255,255']);
    }
  });

  it("has Bayer's matrices, and the larger by default for black and white", () => {
    expect(ranksOf(orderedDither, { grayBits: 1, matrix: 'bayer-4' }, 4, 4)).to.deep.equal([
      [0, 8, 2, 10],
      [12, 4, 14, 6],
      [3, 11, 1, 9],
      [15, 7, 13, 5],
    ]);
    expect(ranksOf(orderedDither, { grayBits: 1 }, 16, 16)[0].slice(0, 5)).to.deep.equal([
      0, 192, 48, 240, 12,
    ]);
  });

  it('refuses a negative rank', () => {
    const work = () =>
      orderedDither(imageOf('gray8', 1, 1, [0]), { matrix: 'custom', ranks: [[-1]] });
    expectError(work, 'PW_PARAMETER', 'ranks must be');
  });
});

describe('clustered-dot-dither', () => {
  it('applies the ordered rule to the luma, with one bit', () => {
    forAll(
      [anyImage({ maxSide: 18 }), anyRanks],
      (image, ranks) => {
        const result = clusteredDotDither(image, { pattern: 'custom', ranks });
        expect(result.type).to.equal('bilevel');
        expect(directPixels(result)).to.deep.equal(
          dither(image, inGroups(lumaValues(image), 1), ranks, [1]),
        );
      },
      50,
    );
  });

  it('lays dark and light dots of order 3 in turn by default', () => {
    const ranks = ranksOf(clusteredDotDither, {}, 6, 6);
    expect([ranks[0], ranks[4]]).to.deep.equal([
      [9, 11, 10, 8, 6, 7],
      [5, 0, 1, 12, 17, 16],
    ]);
  });

  it('has each rank twice in the matrices of order 4 and 8', () => {
    for (const order of [4, 8]) {
      const ranks = ranksOf(
        clusteredDotDither,
        { pattern: `order-${order}` },
        2 * order,
        2 * order,
      );
      expect(ranks.flat().sort((a, b) => a - b)).to.deep.equal(ranks.flat().map((_, i) => i >> 1));
    }
  });

  for (const [pattern, ranks] of Object.entries({
    round: [
      [0, 6, 7, 1],
      [4, 10, 11, 5],
      [2, 8, 9, 3],
    ],
    diamond: [
      [8, 4, 5, 9],
      [2, 0, 1, 3],
      [10, 6, 7, 11],
    ],
    line: [
      [4, 5, 6, 7],
      [0, 1, 2, 3],
      [8, 9, 10, 11],
    ],
  })) {
    it(`ranks a 4×3 cell by the ${pattern} spot function, ties in reading order`, () => {
      expect(
        ranksOf(clusteredDotDither, { pattern, cellWidth: 4, cellHeight: 3 }, 4, 3),
      ).to.deep.equal(ranks);
    });
  }

  it('repeats a spot every 8 pixels by default', () => {
    const ranks = ranksOf(clusteredDotDither, { pattern: 'round' }, 9, 9);
    expect([ranks[0][8], ranks[8][0], Math.max(...ranks.flat())]).to.deep.equal([0, 0, 63]);
  });
});
