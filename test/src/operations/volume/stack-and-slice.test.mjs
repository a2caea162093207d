import { expect } from 'chai';
import fc from 'fast-check';
import {
  createVolume,
  toVolume,
  volumeFilter,
  volumeSlice,
  volumeSlices,
  volumeStack,
} from '#engine';
import { expectError } from '../../../support/errors.mjs';
import {
  atOddOffset,
  expectSimdEqualsPlainForAll,
  forAll,
  imageOf,
  noiseImage,
  samplesOf,
  withSettings,
} from '../../../support/images.mjs';
import {
  anyVolume,
  largestDifference,
  noiseVolume,
  valuesOf,
  volumeOf,
} from '../../../support/volumes.mjs';

describe('a volume', () => {
  const volume = noiseVolume(3, 2, 2);

  it('is taken after JSON and at an odd offset', () => {
    for (const form of [JSON.parse(JSON.stringify(volume)), atOddOffset(volume)]) {
      expect(volumeFilter(form)).to.deep.equal(volumeFilter(volume));
      expect(volumeSlices(form)).to.deep.equal(volumeSlices(volume));
    }
  });

  it('is refused with what is wrong about it', () => {
    expectError(() => toVolume(noiseImage('gray8', 1, 1)), 'PW_INPUT', 'pw-volume-stack');
    expectError(() => toVolume(null), 'PW_INPUT', 'got null');
    expectError(() => toVolume({ ...volume, depth: 0 }), 'PW_INPUT', '[3, 2, 0]');
    expectError(() => toVolume({ ...volume, depth: 3 }), 'PW_INPUT', '72 bytes, got 48 bytes');
    expectError(() => toVolume({ ...volume, maxSample: 1 }), 'PW_INPUT', '255 or 65535');
  });

  it('counts its voxels against maxPixels', () => {
    const frames = volumeSlices(volume);
    withSettings({ maxPixels: 11 }, () => {
      for (const work of [
        () => toVolume(volume),
        () => createVolume(volume),
        () => volumeStack(frames),
      ])
        expectError(work, 'PW_LIMIT', '3×2×2');
    });
  });
});

describe('volume-stack', () => {
  it('lays the gray values of the frames one after another', () => {
    const frames = [imageOf('rgb24', 2, 1, [255, 0, 0, 9, 9, 9]), imageOf('bilevel', 2, 1, [0, 1])];
    expect(volumeStack(frames)).to.deep.equal(volumeOf(2, 1, 2, [77, 9, 0, 255]));
  });

  it('widens all frames if one has 16 bits', () => {
    const frames = [imageOf('gray8', 1, 1, [2]), atOddOffset(imageOf('gray16', 1, 1, [1000]))];
    expect(volumeStack(frames)).to.deep.equal(volumeOf(1, 1, 2, [514, 1000], 65535));
  });

  it('names the frame that does not fit', () => {
    const frame = noiseImage('gray8', 2, 2);
    expectError(
      () => volumeStack([frame, noiseImage('gray8', 2, 3)]),
      'PW_INPUT',
      'frame 1 is 2×3',
    );
    expectError(() => volumeStack([frame, 7]), 'PW_INPUT', 'frame 1: expected an image');
    expectError(() => volumeStack([]), 'PW_INPUT', 'a list of images');
  });
});

describe('volume-slice', () => {
  const PROJECTIONS = {
    mean: (line) => line.reduce((sum, value) => sum + value) / line.length,
    median(line) {
      line.sort((a, b) => a - b);
      return (line[(line.length - 1) >> 1] + line[line.length >> 1]) / 2;
    },
    minimum: (line) => Math.min(...line),
    maximum: (line) => Math.max(...line),
    slice: (line) => line[0],
  };

  /** For each pixel of the result, the voxels behind it. */
  function linesOf(volume, axis) {
    const { width, height } = volume;
    const lines = [];
    valuesOf(volume).forEach((value, at) => {
      const [i, j, k] = [
        at % width,
        Math.floor(at / width) % height,
        Math.floor(at / width / height),
      ];
      (lines[{ x: k * height + j, y: k * width + i, z: j * width + i }[axis]] ??= []).push(value);
    });
    return lines;
  }

  for (const [projection, rule] of Object.entries(PROJECTIONS)) {
    it(`gives the ${projection} along any axis, with SIMD or without`, () => {
      forAll(
        [anyVolume(), fc.constantFrom('x', 'y', 'z')],
        (volume, axis) => {
          const samples = samplesOf(volumeSlice(volume, { projection, axis }));
          expect(largestDifference(samples, linesOf(volume, axis).map(rule))).to.be.at.most(0.52);
        },
        40,
      );
      expectSimdEqualsPlainForAll(
        [anyVolume(), fc.constantFrom('x', 'y', 'z')],
        (volume, axis) => volumeSlice(volume, { projection, axis }),
        40,
      );
    });
  }

  it('finds the median of any number of slices', () => {
    for (const depth of [...Array.from({ length: 70 }, (_, n) => n + 1), 343, 5000]) {
      const volume = noiseVolume(9, 1, depth, { seed: depth, maxSample: 65535 });
      const expected = linesOf(volume, 'z').map(PROJECTIONS.median).map(Math.round);
      expect(samplesOf(volumeSlice(volume, { projection: 'median' })), `${depth}`).to.deep.equal(
        expected,
      );
    }
  });

  it('rounds half up and clamps', () => {
    const volume = volumeOf(6, 1, 1, [-3, 0.5, 2.5, 0.49999997, 300, NaN]);
    for (const simd of [true, false])
      expect(samplesOf(withSettings({ simd }, () => volumeSlice(volume)))).to.deep.equal([
        0, 1, 3, 0, 255, 0,
      ]);
  });

  it('takes the slice at an index, and refuses one outside', () => {
    const volume = volumeOf(2, 1, 3, [1, 2, 3, 4, 5, 6]);
    expect(volumeSlice(volume, { axis: 'x', index: 1 })).to.deep.equal(
      imageOf('gray8', 1, 3, [2, 4, 6]),
    );
    expectError(() => volumeSlice(volume, { index: 3 }), 'PW_PARAMETER', 'from 0 to 2, got 3');
  });

  it('ignores the index for a projection, whose dialog hides it', () => {
    const result = volumeSlice(volumeOf(1, 1, 2, [1, 5]), { projection: 'mean', index: 7 });
    expect(samplesOf(result)).to.deep.equal([3]);
  });

  it('gives back the frames that were stacked', () => {
    for (const type of ['gray8', 'gray16']) {
      const frames = [1, 2, 3].map((seed) => noiseImage(type, 37, 5, { seed }));
      expect(volumeSlices(volumeStack(frames))).to.deep.equal(frames);
    }
  });
});
