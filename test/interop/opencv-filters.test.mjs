// Neighbourhood filters against OpenCV's.
import { expect } from 'chai';
import { blur, convolve, create, maximum, mean, median, minimum } from '#engine';
import { maxOf, noiseImage, samplesOf } from '../support/images.mjs';
import { expectClose } from '../support/pixels.mjs';
import { opencv } from './opencv.mjs';

const BORDERS = ['replicate', 'reflect', 'constant'];
const flagOf = (border) => `borderType=cv2.BORDER_${border.toUpperCase()}`;

/** Each case is our result and the OpenCV expression for it. */
function expectLikeOpencv(image, cases, tolerance) {
  const expected = opencv(
    image,
    cases.map(([, expression]) => expression),
  );
  expect(expected).to.have.length(cases.length);
  cases.forEach(([result], i) => expectClose(samplesOf(result), expected[i], tolerance));
}

for (const type of ['gray8', 'rgb24', 'gray16']) {
  describe(`filters on ${type}, against OpenCV`, () => {
    const size = { width: 161, height: 120 };
    const card = create(undefined, { ...size, pattern: 'test', imageKind: type });
    const noise = noiseImage(type, size.width, size.height);

    it('blur stays within one 8-bit level of GaussianBlur, on hard edges and on noise', () => {
      for (const image of [card, noise]) {
        const cases = [0.5, 1, 1.2, 2, 5.5, 25].flatMap((sigma) =>
          BORDERS.map((border) => [
            blur(image, { sigma, border }),
            `cv2.GaussianBlur(image.astype(float), (0, 0), ${sigma}, ${flagOf(border)})`,
          ]),
        );
        expectLikeOpencv(image, cases, maxOf(type) / 255);
      }
    });

    it('mean, minimum and maximum equal blur, erode and dilate', () => {
      const area = { areaWidth: 31, areaHeight: 7, border: 'reflect' };
      const flag = flagOf('reflect');
      const cases = [
        [mean(noise, area), `cv2.blur(image.astype(float), (31, 7), ${flag}).round()`],
        [minimum(noise, area), `cv2.erode(image, np.ones((7, 31)), ${flag})`],
        [maximum(noise, area), `cv2.dilate(image, np.ones((7, 31)), ${flag})`],
      ];
      expectLikeOpencv(noise, cases, 0);
    });

    it('median equals medianBlur', () => {
      // OpenCV stops at 5×5 for 16 bits.
      const sides = type === 'gray16' ? [3, 5] : [3, 5, 7, 31];
      const cases = sides.map((side) => [
        median(noise, { areaWidth: side, areaHeight: side }),
        `cv2.medianBlur(image, ${side})`,
      ]);
      expectLikeOpencv(noise, cases, 0);
    });

    it('convolve equals filter2D', () => {
      const matrix = [
        [1, 0, -2],
        [0, 3, -1],
        [2, -1, -1],
      ];
      const expression = `cv2.filter2D(image, -1, np.array(${JSON.stringify(matrix)}), ${flagOf('replicate')})`;
      expectLikeOpencv(noise, [[convolve(noise, { kernel: 'custom', matrix }), expression]], 0);
    });
  });
}
