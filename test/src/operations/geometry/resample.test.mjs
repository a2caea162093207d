import { expect } from 'chai';
import fc from 'fast-check';
import { crop, resample } from '#engine';
import { expectError } from '../../../support/errors.mjs';
import {
  alphaOf,
  anyImage,
  expectSimdEqualsPlain,
  expectSimdEqualsPlainForAll,
  forAll,
  imageOf,
  noiseImage,
  samplesOf,
  withSettings,
} from '../../../support/images.mjs';
import { itKeepsTheContract } from '../../../support/operation-contract.mjs';
import { directOf, expectClose, paint } from '../../../support/pixels.mjs';

const sinc = (a) => (a ? Math.sin(Math.PI * a) / (Math.PI * a) : 1);
const KERNELS = {
  box: (_, x) => Number(x > -0.5 && x <= 0.5),
  triangle: (a) => Math.max(1 - a, 0),
  hermite: (a) => (a < 1 ? 2 * a ** 3 - 3 * a ** 2 + 1 : 0),
  bell: (a) => (a < 0.5 ? 0.75 - a ** 2 : a < 1.5 ? (a - 1.5) ** 2 / 2 : 0),
  'b-spline': (a) => (a < 1 ? a ** 3 / 2 - a ** 2 + 2 / 3 : a < 2 ? (2 - a) ** 3 / 6 : 0),
  lanczos3: (a) => (a < 3 ? sinc(a) * sinc(a / 3) : 0),
  mitchell: (a) =>
    (a < 1 ? 21 * a ** 3 - 36 * a ** 2 + 16 : a < 2 ? -7 * a ** 3 + 36 * a ** 2 - 60 * a + 32 : 0) /
    18,
};
const FILTERS = Object.keys(KERNELS);
const anyFilter = fc.constantFrom(...FILTERS);
const anySide = fc.integer({ min: 1, max: 70 });

/** Result `i` of scaling `from` samples to `to`, unrounded. */
function byTheRule(sampleAt, from, to, i, filter, max) {
  if (from === to) return sampleAt(i);
  let [sum, total] = [0, 0];
  for (let j = 0; j < from; j++) {
    const x = ((2 * j + 1) * to - (2 * i + 1) * from) / (2 * Math.max(from, to));
    const weight = KERNELS[filter](Math.abs(x), x);
    sum += weight * sampleAt(j);
    total += weight;
  }
  return Math.min(Math.max(sum / total, 0), max);
}

const sizeOf = ({ width, height }) => [width, height];

describe('resample', () => {
  itKeepsTheContract(resample, () => ({ width: 23, height: 37, filter: 'lanczos3' }));

  it('weights samples by the filter along each axis, and copies the other', () => {
    forAll([anyImage({ alpha: false, maxSide: 24 }), anySide, anyFilter], (image, side, filter) => {
      const { width, height } = image;
      const { samples, channels, max } = directOf(image);
      const at = (x, y, c) => samples[(y * width + x) * channels + c];
      const each = (sampleOf) => Array.from({ length: channels }, (_, c) => sampleOf(c));
      const across = paint(side, height, (x, y) =>
        each((c) => byTheRule((j) => at(j, y, c), width, side, x, filter, max)),
      );
      const down = paint(width, side, (x, y) =>
        each((c) => byTheRule((j) => at(x, j, c), height, side, y, filter, max)),
      );
      expectClose(samplesOf(resample(image, { width: side, height, filter })), across, 0.56);
      expectClose(samplesOf(resample(image, { width, height: side, filter })), down, 0.56);
    });
  });

  it('scales both axes as it does one after the other, in either order', () => {
    forAll(
      [anyImage({ alpha: false }), anySide, anySide, anyFilter],
      (image, width, height, filter) => {
        const via = (halfway) =>
          resample(resample(image, { ...halfway, filter }), { width, height, filter }).data;
        const orders = [via({ width, height: image.height }), via({ width: image.width, height })];
        const { data } = resample(image, { width, height, filter });
        expect(orders.some((order) => order.equals(data))).to.equal(true);
      },
    );
  });

  it('gives the same pixels with SIMD as without, for any size, filter and fit', () => {
    const images = anyImage({ types: ['gray8', 'rgb24'], alpha: false, maxSide: 70 });
    const fit = fc.constantFrom('fill', 'inside', 'cover');
    expectSimdEqualsPlainForAll(
      [images, fc.record({ width: anySide, height: anySide, filter: anyFilter, fit })],
      resample,
      200,
    );
  });

  it('gives the same pixels with SIMD where the window of rows must slide', () => {
    const image = noiseImage('rgb24', 1501, 203);
    for (const [width, height] of [
      [500, 67],
      [1600, 290],
      [90, 3],
    ])
      expectSimdEqualsPlain(() => resample(image, { width, height, filter: 'lanczos3' }));
  });

  it('gives the same pixels with SIMD where many long rows are blended in groups', () => {
    for (const [width, height] of [
      [2901, 7],
      [4096, 30],
    ]) {
      const image = noiseImage('rgb24', width, 90);
      expectSimdEqualsPlain(() => resample(image, { width: 500, height, filter: 'lanczos3' }));
    }
  });

  it('stays accurate when thousands of samples make one', () => {
    for (const length of [8000, 32768, 100001]) {
      const stripes = paint(length, 1, (x) => (x % 2 ? 255 : x % 7));
      for (const filter of ['box', 'lanczos3']) {
        const expected = [byTheRule((j) => stripes[j], length, 1, 0, filter, 255)];
        for (const size of [
          [length, 1],
          [1, length],
        ])
          expectClose(
            samplesOf(
              resample(imageOf('gray8', ...size, stripes), { width: 1, height: 1, filter }),
            ),
            expected,
            0.75,
          );
      }
    }
  });

  it('turns a long row into a long column without the square between them', () => {
    const row = imageOf('gray8', 50000, 1, Array(50000).fill(77));
    const column = withSettings({ maxJobBytes: 2e7 }, () =>
      resample(row, { width: 1, height: 50000 }),
    );
    expect(column.data).to.deep.equal(row.data);
  });

  it('takes a side that is left out from the aspect ratio', () => {
    const image = noiseImage('gray8', 40, 30);
    expect(sizeOf(resample(image, { width: 10 }))).to.deep.equal([10, 8]);
    expect(sizeOf(resample(image, { height: 60, fit: 'cover' }))).to.deep.equal([80, 60]);
    expect(sizeOf(resample(noiseImage('gray8', 40, 1), { width: 2 }))).to.deep.equal([2, 1]);
    expectError(() => resample(image, {}), 'PW_PARAMETER', 'width or height');
  });

  it('fits inside a box, or covers it and keeps the middle', () => {
    const image = noiseImage('rgb24', 40, 20);
    const box = { width: 10, height: 10 };
    expect(resample(image, { ...box, fit: 'inside' })).to.deep.equal(
      resample(image, { width: 10, height: 5 }),
    );
    expect(resample(image, { ...box, fit: 'cover' })).to.deep.equal(
      crop(resample(image, { width: 20, height: 10 }), { left: 5, ...box }),
    );
    const square = { width: 20, height: 20 };
    expect(resample(image, { ...square, fit: 'cover', filter: 'bell' })).to.deep.equal(
      crop(image, { left: 10, ...square }),
    );
  });

  it('lets no colour bleed out of transparent pixels', () => {
    const alpha = paint(8, 8, (x) => (x < 4 ? 255 : 0));
    const image = imageOf(
      'rgb24',
      8,
      8,
      alpha.flatMap((a) => (a ? [200, 100, 50] : [0, 255, 0])),
      { alpha },
    );
    for (const filter of FILTERS) {
      const result = resample(image, { width: 13, height: 5, filter });
      const expected = alphaOf(result).flatMap((a) => (a ? [200, 100, 50] : [0, 0, 0]));
      expect(samplesOf(result)).to.deep.equal(expected);
      expect([result.alpha[0], result.alpha[12]]).to.deep.equal([255, 0]);
    }
  });

  it('treats an opaque alpha as none, and keeps it', () => {
    const image = noiseImage('rgb24', 9, 9);
    const params = { width: 20, filter: 'lanczos3' };
    expect(resample({ ...image, alpha: Buffer.alloc(81, 255) }, params)).to.deep.equal({
      ...resample(image, params),
      alpha: Buffer.alloc(400, 255),
    });
  });

  it('refuses an absurd size, and one whose weights alone are too large', () => {
    const image = noiseImage('gray8', 8, 1);
    expectError(() => resample(image, { width: 1e9, height: 1e9 }), 'PW_LIMIT', 'maxPixels');
    expectError(() => resample(image, { height: 1e15 }), 'PW_LIMIT', 'maxPixels');
    const longRow = () => resample(image, { width: 1e7, height: 1, filter: 'lanczos3' });
    withSettings({ maxJobBytes: 1e8 }, () => expectError(longRow, 'PW_LIMIT', 'maxJobBytes'));
  });
});
