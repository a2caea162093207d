import { expect } from 'chai';
import fc from 'fast-check';
import { createImage, maximum, mean, median, minimum, oil } from '#engine';
import { expectError } from '../../../support/errors.mjs';
import {
  anyImage,
  expectSimdEqualsPlain,
  forAll,
  imageOf,
  noiseImage,
  samplesOf,
  withSettings,
} from '../../../support/images.mjs';
import { anyArea, anyBorder, direct, expectSamples, overWindows, square, sum } from './rules.mjs';

const sorted = (window) => Uint16Array.from(window).sort();

function mostFrequent(window) {
  const counts = new Map();
  for (const value of sorted(window)) counts.set(value, (counts.get(value) ?? 0) + 1);
  const most = Math.max(...counts.values());
  return [...counts].find(([, count]) => count === most)[0];
}

const RULES = [
  [mean, (window) => Math.round(sum(window) / window.length)],
  [median, (window) => sorted(window)[(window.length - 1) / 2]],
  [minimum, (window) => Math.min(...window)],
  [maximum, (window) => Math.max(...window)],
  [oil, mostFrequent],
];

function expectRule(filter, rule, image, params) {
  const source = direct(image);
  const staysBilevel = image.type === 'bilevel' && filter !== mean;
  const expected = staysBilevel
    ? overWindows(source, { ...params, borderValue: params.borderValue > 127 ? 255 : 0 }, rule).map(
        (v) => v / 255,
      )
    : overWindows(source, params, rule);
  for (const simd of [true, false]) {
    const result = withSettings({ simd }, () => filter(image, params));
    expect(result.type).to.equal(staysBilevel ? 'bilevel' : source.type);
    expect(result.alpha).to.deep.equal(image.alpha);
    expectSamples(result, expected);
  }
}

for (const [filter, rule] of RULES) {
  describe(filter.id, () => {
    const alpha = filter === mean ? false : undefined;
    const holds = (images, areas, runs) =>
      forAll(
        [images, areas, anyBorder],
        (image, area, border) => expectRule(filter, rule, image, { ...area, ...border }),
        runs,
      );

    it('follows its rule at 3×3 and 5×5', () =>
      holds(anyImage({ maxSide: 24, alpha }), fc.constantFrom(square(3), square(5)), 40));

    it('follows its rule for any window', () =>
      holds(anyImage({ maxSide: 18, alpha }), anyArea(15), 50));

    it('follows its rule for windows far larger than the image', () =>
      holds(anyImage({ maxSide: 5, alpha }), anyArea(41), 50));

    it('takes a 3×3 window that repeats the edge by default', () => {
      const image = noiseImage('gray8', 7, 6);
      expectSamples(filter(image), overWindows(direct(image), square(3), rule));
    });

    it('gives the same pixels with and without SIMD across the tiles of a large image', () => {
      const sides = { gray8: [3, 5, 7, 11], rgb48: [3, 5] };
      for (const image of [noiseImage('gray8', 2051, 70), noiseImage('rgb48', 32771, 2)])
        for (const side of sides[image.type])
          expectSimdEqualsPlain(() =>
            filter(image, { ...square(side), border: 'wrap' }).data.toString('hex'),
          );
    });

    it('takes the largest window on a small image, where a constant border outweighs all', () => {
      const image = imageOf('gray16', 2, 2, [1, 2, 3, 4]);
      const borderValue = filter === minimum ? 0 : 65535;
      const result = filter(image, { ...square(32767), border: 'constant', borderValue });
      expectSamples(result, Array(4).fill(borderValue));
    });

    it('refuses an even or absurd window', () => {
      for (const areaWidth of [2, 0, 1e9 + 1])
        expectError(
          () => filter(noiseImage('gray8', 2, 2), { areaWidth }),
          'PW_PARAMETER',
          'areaWidth must be an odd',
        );
    });
  });
}

describe('area filters', () => {
  it('count the 65025 samples of a 255×255 window', () => {
    for (const filter of [median, oil])
      for (const type of ['gray8', 'bilevel'])
        expectSimdEqualsPlain(() =>
          samplesOf(filter(noiseImage(type, 40, 30), { ...square(255), border: 'constant' })),
        );
    for (const type of ['gray8', 'gray16'])
      expectSimdEqualsPlain(() => samplesOf(median(noiseImage(type, 40, 30), square(255))));
  });

  it('find wide 16-bit medians across tiles, in noise and where most samples are equal', () => {
    const noise = noiseImage('gray16', 200, 110);
    const plateaus = imageOf(
      'gray16',
      200,
      110,
      samplesOf(noise).map((v) => 30000 + (v % 3)),
    );
    for (const image of [noise, plateaus])
      for (const area of [square(13), { areaWidth: 101, areaHeight: 3 }])
        expectSimdEqualsPlain(() => median(image, area).data.toString('hex'));
  });

  it('round a mean that lies a hair from a tie, in windows of any size', () => {
    // Wrapped, the window holds one column more of one value than of the other.
    const image = imageOf('gray8', 2, 1, [254, 255]);
    for (const areaWidth of [1, 16447, 16449, 32767]) {
      const expected = areaWidth % 4 === 1 ? [254, 255] : [255, 254];
      expectSamples(mean(image, { areaWidth, areaHeight: 1, border: 'wrap' }), expected);
    }
  });

  it('find the 5×5 median of two-valued noise, which proves a sorting network', () => {
    const image = noiseImage('bilevel', 600, 500);
    expectSimdEqualsPlain(() => median(image, square(5)).data.toString('hex'));
  });

  it('refuse a median or oil window that would take minutes', () => {
    const frame = createImage({ type: 'rgb24', width: 1920, height: 1080 });
    for (const filter of [median, oil])
      expectError(() => filter(frame, square(1001)), 'PW_LIMIT', 'at most 255');
  });

  it('refuse a window whose padding would pass the memory limit', () => {
    const strip = createImage({ type: 'gray8', width: 20000, height: 1 });
    withSettings({ maxJobBytes: 1e5 }, () =>
      expectError(() => median(strip, square(255)), 'PW_LIMIT', '255×255 window'),
    );
  });
});
