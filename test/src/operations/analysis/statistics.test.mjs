import { expect } from 'chai';
import { copyImage, statistics } from '#engine';
import { directPixels, lumaValues, sum } from '../../../support/colors.mjs';
import {
  anyImage,
  expectSimdEqualsPlain,
  forAll,
  imageOf,
  isWide,
  noiseImage,
} from '../../../support/images.mjs';

const meanOf = (values) => sum(values) / values.length;

function varianceOf(values) {
  const mean = meanOf(values);
  return meanOf(values.map((value) => (value - mean) ** 2));
}

function expectSummary(actual, values) {
  expect(actual.mean).to.be.closeTo(meanOf(values), 1e-6);
  expect(actual.deviation).to.be.closeTo(Math.sqrt(varianceOf(values)), 1e-6);
  expect(actual).to.include({ minimum: Math.min(...values), maximum: Math.max(...values) });
}

function expectSharpness(image) {
  const { width, height } = image;
  const luma = lumaValues(image);
  const at = (x, y) =>
    luma[Math.min(Math.max(y, 0), height - 1) * width + Math.min(Math.max(x, 0), width - 1)];
  const wanted = varianceOf(
    luma.map((value, i) => {
      const [x, y] = [i % width, Math.floor(i / width)];
      return at(x - 1, y) + at(x + 1, y) + at(x, y - 1) + at(x, y + 1) - 4 * value;
    }),
  );
  expect(statistics(image).sharpness).to.be.closeTo(wanted, wanted * 1e-9);
}

describe('statistics', () => {
  it('sums up the luma and each channel', () => {
    forAll(
      [anyImage({ maxSide: 24 })],
      (image) => {
        const result = statistics(image);
        const [luma, pixels] = [lumaValues(image), directPixels(image)];
        const max = isWide(image.type) ? 65535 : 255;
        expectSummary(result, luma);
        expect(result.clipped).to.equal(
          meanOf(luma.map((value) => +(value === 0 || value === max))),
        );
        expect(result.channels).to.have.length(pixels[0].length);
        result.channels.forEach((channel, c) =>
          expectSummary(
            channel,
            pixels.map((pixel) => pixel[c]),
          ),
        );
      },
      50,
    );
  });

  it('gives the variance of the Laplacian as sharpness', () => {
    forAll([anyImage({ maxSide: 24 })], expectSharpness, 50);
  });

  it('measures the sharpest pattern there is, over long rows and several bands', () => {
    const board = Array.from({ length: 20001 * 5 }, (_, i) => 255 * (i % 2));
    expectSharpness(imageOf('gray8', 20001, 5, board));
  });

  it('gives the same with and without SIMD', () => {
    expectSimdEqualsPlain(() => statistics(noiseImage('rgb24', 301, 250)));
  });

  it('leaves its input alone, and gives data that survives JSON', () => {
    forAll(
      [anyImage({ maxSide: 8 })],
      (image) => {
        const before = copyImage(image);
        const result = statistics(image);
        expect(JSON.parse(JSON.stringify(result))).to.deep.equal(result);
        expect(image).to.deep.equal(before);
      },
      20,
    );
  });
});
