import { expect } from 'chai';
import fc from 'fast-check';
import { countColors, histogram } from '#engine';
import { rgbPixels } from '../../../support/colors.mjs';
import { expectError } from '../../../support/errors.mjs';
import {
  anyImage,
  channelsOf,
  forAll,
  imageOf,
  maxOf,
  noiseImage,
  samplesOf,
} from '../../../support/images.mjs';

/** Few values in each channel, so that colours repeat and share channels. */
const coarse = (image) =>
  image.type.startsWith('rgb')
    ? imageOf(
        image.type,
        image.width,
        image.height,
        samplesOf(image).map((value) => value & 0x8081),
      )
    : image;
const anyCounted = fc.oneof(anyImage({ maxSide: 24 }), anyImage({ maxSide: 24 }).map(coarse));

function jointOf(image) {
  const rows = new Map();
  for (const pixel of rgbPixels(image))
    rows.set(String(pixel), [...pixel, (rows.get(String(pixel))?.[3] ?? 0) + 1]);
  return [...rows.values()].sort((a, b) => a[0] - b[0] || a[1] - b[1] || a[2] - b[2]);
}

describe('histogram', () => {
  it('counts each channel into any number of bins', () => {
    forAll([anyImage({ maxSide: 24 }), fc.nat()], (image, seed) => {
      const levels = image.palette ? image.palette.length / 3 : maxOf(image.type) + 1;
      const bins = 1 + (seed % Math.min(levels, 1000));
      const wanted = Array.from({ length: channelsOf(image.type) }, () => Array(bins).fill(0));
      samplesOf(image).forEach(
        (value, i) => wanted[i % wanted.length][Math.floor((value * bins) / levels)]++,
      );
      expect(histogram(image, { bins })).to.deep.equal(wanted);
    });
  });

  it('has a bin for each value by default', () => {
    const lengths = ['bilevel', 'gray8', 'gray16', 'paletted8'].map(
      (type) => histogram(noiseImage(type, 2, 2, { colors: 5 }))[0].length,
    );
    expect(lengths).to.deep.equal([2, 256, 65536, 5]);
  });

  it('refuses more bins than there are values', () => {
    expectError(
      () => histogram(noiseImage('gray8', 2, 2), { bins: 257 }),
      'PW_PARAMETER',
      /1 to 256 .*gray8.*got 257/,
    );
  });

  it('lists the colours in use in order, with their counts', () => {
    forAll([anyCounted], (image) =>
      expect(histogram(image, { mode: 'joint' })).to.deep.equal(jointOf(image)),
    );
  });

  it('refuses a joint histogram too long to hand on, and names the way out', () => {
    const image = { type: 'rgb24', width: 1024, height: 1024, data: Buffer.alloc(3 * 2 ** 20) };
    for (let i = 0; i < 2 ** 20; i++) image.data.writeUIntBE(i, 3 * i, 3);
    expectError(() => histogram(image, { mode: 'joint' }), 'PW_LIMIT', /1048576.*pw-reduce-rgb/);
  });
});

describe('count-colors', () => {
  it('counts the distinct colours of the pixels', () => {
    forAll([anyCounted], (image) => expect(countColors(image)).to.equal(jointOf(image).length));
  });

  it('counts nothing for unused or repeated palette entries', () => {
    const palette = [
      [1, 2, 3],
      [9, 9, 9],
      [1, 2, 3],
      [4, 5, 6],
    ];
    expect(countColors(imageOf('paletted8', 3, 1, [0, 2, 3], { palette }))).to.equal(2);
  });
});
