import { expect } from 'chai';
import fc from 'fast-check';
import { texture } from '#engine';
import { expectError } from '../../../support/errors.mjs';
import {
  anyImage,
  channelsOf,
  forAll,
  imageOf,
  isWide,
  samplesOf,
} from '../../../support/images.mjs';

const SIDES = [
  [-1, 0],
  [1, 0],
  [0, -1],
  [0, 1],
];

describe('texture', () => {
  it('counts the four neighbours of each pixel', () => {
    forAll(
      [anyImage({ maxSide: 12 }), fc.nat()],
      (image, seed) => {
        const { type, width, height, palette } = image;
        const channel = seed % channelsOf(type);
        const levels = samplesOf(image)
          .filter((_, i) => i % channelsOf(type) === channel)
          .map((value) => (isWide(type) ? value >> 8 : value));
        const length = palette ? palette.length / 3 : type === 'bilevel' ? 2 : 256;
        const wanted = Array.from({ length }, () => Array(length).fill(0));
        levels.forEach((level, i) => {
          for (const [dx, dy] of SIDES) {
            const [x, y] = [(i % width) + dx, Math.floor(i / width) + dy];
            if (x >= 0 && x < width && y >= 0 && y < height) wanted[level][levels[y * width + x]]++;
          }
        });
        expect(
          JSON.stringify(texture(image, { channel, includeMatrix: 'counts' }).matrix),
        ).to.equal(JSON.stringify(wanted));
      },
      30,
    );
  });

  it('gives the features of a checkerboard', () => {
    expect(texture(imageOf('gray8', 2, 2, [0, 3, 3, 0]))).to.deep.equal({
      sum: 8,
      contrast: 9,
      dissimilarity: 3,
      homogeneity: 1 / 4,
      energy: 1 / 2,
      entropy: Math.LN2,
      correlation: -1,
    });
  });

  it('gives numbers, not NaN, for one pixel', () => {
    expect(texture(imageOf('gray8', 1, 1, [7]))).to.deep.equal({
      sum: 0,
      contrast: 0,
      dissimilarity: 0,
      homogeneity: 0,
      energy: 0,
      entropy: 0,
      correlation: 1,
    });
  });

  it('divides each row by its total for frequencies, and leaves an empty row at 0', () => {
    const image = imageOf('paletted8', 3, 1, [0, 0, 2], { palette: Array(3).fill([0, 0, 0]) });
    expect(texture(image, { includeMatrix: 'frequencies' }).matrix).to.deep.equal([
      [2 / 3, 0, 1 / 3],
      [0, 0, 0],
      [1, 0, 0],
    ]);
  });

  it('refuses a channel that the image does not have', () => {
    expectError(
      () => texture(imageOf('gray8', 1, 1, [0]), { channel: 1 }),
      'PW_PARAMETER',
      /channel must be 0 .*got 1/,
    );
  });
});
