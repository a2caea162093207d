import { expect } from 'chai';
import fc from 'fast-check';
import { contourRemoval, countColors, medianCut, octree, popularity } from '#engine';
import {
  nearestIndex,
  paintRgb,
  rgb24Pixels,
  rowOfRuns,
  squaredDistance,
  sum,
} from '../../../support/colors.mjs';
import { expectError } from '../../../support/errors.mjs';
import { anyImage, colorsOf, forAll, noiseImage } from '../../../support/images.mjs';
import { inGroups } from '../../../support/pixels.mjs';

const gray = (value) => [value, value, value];
const paletteOf = (image) => inGroups(image.palette, 3);
const anySize = fc.integer({ min: 1, max: 256 });

function errorOf(result, image) {
  const wanted = rgb24Pixels(image);
  return sum(rgb24Pixels(result).map((pixel, i) => squaredDistance(pixel, wanted[i])));
}

for (const quantizer of [medianCut, contourRemoval, octree, popularity]) {
  describe(`${quantizer.id}, as every adaptive quantizer`, () => {
    it('gives each pixel the nearest of at most paletteSize colours', () => {
      forAll(
        [anyImage({ maxSide: 20 }), anySize],
        (image, paletteSize) => {
          const result = quantizer(image, { paletteSize });
          const palette = paletteOf(result);
          expect(palette.length).to.be.within(1, paletteSize);
          expect([...result.data]).to.deep.equal(
            rgb24Pixels(image).map((pixel) => nearestIndex(palette, pixel)),
          );
        },
        30,
      );
    });

    it('keeps the colours of an image that has no more than were asked for', () => {
      forAll(
        [anyImage({ maxSide: 16 })],
        (image) => {
          const pixels = rgb24Pixels(image);
          const paletteSize = new Set(pixels.map(String)).size;
          expect(colorsOf(quantizer(image, { paletteSize }))).to.deep.equal(pixels.flat());
        },
        30,
      );
    });

    it('keeps single pixels of a large image that has few colours', () => {
      const image = { type: 'rgb24', width: 1000, height: 500, data: Buffer.alloc(1_500_000) };
      for (let value = 1; value < 256; value++) image.data[value * 5881] = value;
      expect(countColors(quantizer(image))).to.equal(256);
    });

    it('fills the palette', () => {
      const image = noiseImage('rgb24', 300, 300);
      for (const paletteSize of [1, 2, 3, 16, 255])
        expect(countColors(quantizer(image, { paletteSize }))).to.equal(paletteSize);
    });

    it('refuses a palette of more than 256 colours', () => {
      const work = () => quantizer(noiseImage('rgb24', 2, 2), { paletteSize: 257 });
      expectError(work, 'PW_PARAMETER', /paletteSize must be .*1 to 256.*, got 257/);
    });
  });
}

describe('median-cut', () => {
  const lopsided = rowOfRuns([
    [gray(0), 1],
    [gray(30), 1],
    [gray(240), 8],
  ]);

  for (const [method, value] of [
    ['average', 90],
    ['weighted-average', 195],
    ['median', 30],
  ]) {
    it(`picks a box's colour by the method ${method}`, () => {
      expect(paletteOf(medianCut(lopsided, { paletteSize: 1, method, refine: 0 }))).to.deep.equal([
        gray(value),
      ]);
    });
  }

  it('splits the box with the most error, not the widest', () => {
    const image = rowOfRuns([
      [gray(0), 100],
      [gray(10), 100],
      [gray(200), 1],
      [gray(240), 1],
    ]);
    expect(paletteOf(medianCut(image, { paletteSize: 3, refine: 0 }))).to.have.deep.members(
      [0, 10, 220].map(gray),
    );
  });

  it('comes closer with more rounds of refine', () => {
    const image = noiseImage('rgb24', 60, 60);
    const [none, one, many] = [0, 1, 32].map((refine) =>
      errorOf(medianCut(image, { paletteSize: 20, refine }), image),
    );
    expect(one).to.be.below(none);
    expect(many).to.be.below(one);
  });

  it('sees every column of a pattern that repeats in step with its sampling', () => {
    const image = paintRgb(512, 512, (x, y, random) => [80 * (x % 4), random(32), random(32)]);
    const reds = paletteOf(medianCut(image, { paletteSize: 4 })).map(([red]) => red);
    expect(reds).to.have.members([0, 80, 160, 240]);
  });

  it('gives the same colours as rgb24 with truecolorOutput', () => {
    const image = noiseImage('rgb48', 21, 19);
    const result = medianCut(image, { paletteSize: 9, truecolorOutput: true });
    expect(result.type).to.equal('rgb24');
    expect(colorsOf(result)).to.deep.equal(colorsOf(medianCut(image, { paletteSize: 9 })));
  });
});

describe('octree', () => {
  it('branches on the top bit, however close the colours are, and takes the mean of the pixels', () => {
    const image = rowOfRuns([
      [[0, 0, 0], 1],
      [[124, 0, 0], 3],
      [[128, 0, 0], 1],
    ]);
    expect(paletteOf(octree(image, { paletteSize: 2 }))).to.deep.equal([
      [93, 0, 0],
      [128, 0, 0],
    ]);
  });
});

describe('popularity', () => {
  it('takes the most frequent colours, the most frequent first', () => {
    forAll(
      [anyImage({ types: ['gray8', 'paletted8'] }), anySize],
      (image, paletteSize) => {
        const counts = new Map();
        for (const pixel of rgb24Pixels(image).map(String))
          counts.set(pixel, (counts.get(pixel) ?? 0) + 1);
        expect(
          paletteOf(popularity(image, { paletteSize })).map((color) => counts.get(String(color))),
        ).to.deep.equal([...counts.values()].sort((a, b) => b - a).slice(0, paletteSize));
      },
      40,
    );
  });

  it('settles a tie for the colour least like the others', () => {
    const image = rowOfRuns([
      [gray(0), 3],
      [gray(1), 2],
      [gray(200), 2],
      [gray(255), 1],
    ]);
    expect(paletteOf(popularity(image, { paletteSize: 2 }))).to.deep.equal([gray(0), gray(200)]);
  });

  it('counts a near tie as a tie in a photo, and only there', () => {
    const runs = [
      [gray(0), 200],
      [gray(1), 100],
      [gray(200), 95],
      [gray(255), 80],
    ];
    const grain = Array.from({ length: 5000 }, (_, i) => [[i & 255, i >> 8, 99], 1]);
    const second = (image) => paletteOf(popularity(image, { paletteSize: 2 }))[1];
    expect(second(rowOfRuns(runs))).to.deep.equal(gray(1));
    expect(second(rowOfRuns([...runs, ...grain]))).to.deep.equal(gray(200));
  });
});
