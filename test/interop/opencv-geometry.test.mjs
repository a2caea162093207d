// Warps, borders and thresholds against OpenCV's.
import { expect } from 'chai';
import { pad, perspective, resample, rotate, threshold } from '#engine';
import { maxOf, noiseImage, samplesOf } from '../support/images.mjs';
import { expectClose } from '../support/pixels.mjs';
import { opencv } from './opencv.mjs';

const TYPES = ['gray8', 'gray16', 'rgb24', 'rgb48'];
const [WIDTH, HEIGHT] = [161, 120];
const GRAY = '#808080';

/** GRAY on the scale of the image's samples, in Python. */
const gray = '(128 * (np.iinfo(image.dtype).max // 255),) * 3';

const blotches = (type) => resample(noiseImage(type, 30, 24), { width: WIDTH, height: HEIGHT });

/** OpenCV rounds positions to 1/32 pixel, which is worth up to 4 levels of 255 at a hard corner. */
function expectSameWarp(result, expected) {
  const level = maxOf(result.type) / 255;
  const samples = samplesOf(result);
  expectClose(samples, expected, 4 * level);
  const total = samples.reduce((sum, sample, i) => sum + Math.abs(sample - expected[i]), 0);
  expect(total / samples.length, 'the mean difference').to.be.below(0.2 * level);
}

describe('against OpenCV', () => {
  for (const type of TYPES) {
    it(`rotates ${type} as warpAffine does`, () => {
      const image = blotches(type);
      const cases = [
        [7.5, false],
        [-33, true],
        [90, false],
        [200, true],
      ];
      const results = cases.map(([angle, grow]) =>
        rotate(image, { angle, grow, background: GRAY }),
      );
      const warps = results.map(({ width, height }, i) => {
        const turn = `cv2.getRotationMatrix2D((${(WIDTH - 1) / 2}, ${(HEIGHT - 1) / 2}), ${-cases[i][0]}, 1)`;
        const shift = `[[0, 0, ${(width - WIDTH) / 2}], [0, 0, ${(height - HEIGHT) / 2}]]`;
        return `cv2.warpAffine(image, ${turn} + ${shift}, (${width}, ${height}), borderValue=${gray})`;
      });
      opencv(image, warps).forEach((expected, i) => expectSameWarp(results[i], expected));
    });

    it(`straightens ${type} as warpPerspective does`, () => {
      const image = blotches(type);
      const quads = [
        [
          [20, 15],
          [140.5, 4],
          [120, 110],
          [35, 90],
        ],
        [
          [-20, 30],
          [150, -10],
          [190, 140],
          [10, 100],
        ],
      ];
      // OpenCV counts from the first pixel's centre.
      const centred = (corners) => `np.float32(${JSON.stringify(corners)}) - np.float32(0.5)`;
      const target = centred([
        [0, 0],
        [130, 0],
        [130, 90],
        [0, 90],
      ]);
      const warps = quads.map(
        (corners) =>
          `cv2.warpPerspective(image, cv2.getPerspectiveTransform(${centred(corners)}, ${target}), (130, 90), borderValue=${gray})`,
      );
      opencv(image, warps).forEach((expected, i) =>
        expectSameWarp(
          perspective(image, { corners: quads[i], width: 130, height: 90, background: GRAY }),
          expected,
        ),
      );
    });

    it(`pads ${type} as copyMakeBorder does`, () => {
      const image = noiseImage(type, 9, 7);
      const borders = ['constant', 'replicate', 'reflect', 'wrap'];
      const margins = { top: 1, bottom: 16, left: 20, right: 3 };
      const pads = borders.map(
        (border) =>
          `cv2.copyMakeBorder(image, ${Object.values(margins)}, cv2.BORDER_${border.toUpperCase()}, value=${gray})`,
      );
      opencv(image, pads).forEach((expected, i) =>
        expectClose(
          samplesOf(pad(image, { ...margins, border: borders[i], background: GRAY })),
          expected,
          0,
        ),
      );
    });
  }

  it("finds Otsu's threshold and the adaptive one", () => {
    const image = blotches('gray8');
    // OpenCV's white lies above the limit and ours starts at it, so its offset is one more.
    const [otsu, adaptive] = opencv(image, [
      'cv2.threshold(image, 0, 1, cv2.THRESH_OTSU)[1]',
      'cv2.adaptiveThreshold(image, 1, cv2.ADAPTIVE_THRESH_MEAN_C, cv2.THRESH_BINARY, 31, 6)',
    ]);
    expectClose(samplesOf(threshold(image, { method: 'otsu' })), otsu, 0);
    expectClose(samplesOf(threshold(image, { method: 'adaptive' })), adaptive, 0);
  });
});
