import { expect } from 'chai';
import { crop, toGray8 } from '#engine';
import { alignmentOf, cornersOf, largestDistance, viewOf } from '../support/poses.mjs';
import { frameOf, photo } from '../support/scenes.mjs';
import { opencv } from './opencv.mjs';

const SIZE = { width: 400, height: 300 };
const [REFERENCE, FRAME] = [`image[:${SIZE.height}, :, 0]`, `image[${SIZE.height}:, :, 0]`];
const STOP = '(3, 200, 1e-7)';

function pairOf(name, movement) {
  const scene = photo(name, 600, 450);
  const reference = toGray8(viewOf(scene, SIZE));
  const frame = toGray8(frameOf(viewOf(scene, SIZE, movement), { light: (v) => 0.7 * v + 20 }));
  const both = {
    ...frame,
    height: 2 * SIZE.height,
    data: Buffer.concat([reference.data, frame.data]),
  };
  return { reference, frame, both };
}

/** OpenCV counts from the centre of the first pixel. */
const cornersBy = ([a, b, c, d, e, f]) =>
  cornersOf(SIZE).map(([x, y]) => [
    a * (x - 0.5) + b * (y - 0.5) + c + 0.5,
    d * (x - 0.5) + e * (y - 0.5) + f + 0.5,
  ]);

describe('align, beside OpenCV', () => {
  for (const [name, motion, movement, params] of [
    ['coffee', 'TRANSLATION', { shift: [3.4, -2.7] }, { maxAngle: 0 }],
    ['chelsea', 'EUCLIDEAN', { shift: [-4.2, 1.5], angle: 2 }, {}],
    ['coffee', 'AFFINE', { shift: [2, 3], angle: -1.5, scale: 1.03 }, { allowScale: true }],
  ]) {
    it(`agrees with findTransformECC for MOTION_${motion} within 0.2 pixels`, () => {
      const { reference, frame, both } = pairOf(name, movement);
      const start = 'np.eye(2, 3, dtype=np.float32)';
      const [matrix] = opencv(both, [
        `cv2.findTransformECC(${REFERENCE}, ${FRAME}, ${start}, cv2.MOTION_${motion}, ${STOP}, None, 5)[1]`,
      ]);
      const { corners } = alignmentOf(frame, { reference, ...params });
      expect(largestDistance(corners, cornersBy(matrix))).to.be.below(0.2);
    });
  }

  it('agrees with SIFT and RANSAC on a large movement, and gives the pixels of warpAffine', () => {
    const { reference, frame, both } = pairOf('coffee', { shift: [70, -40], angle: 50 });
    const { corners, matrix, image } = alignmentOf(frame, { reference });
    const centered = matrix.map(([a, b, c]) => [a, b, c + (a + b - 1) / 2]);
    const features = (picture) => `cv2.SIFT_create().detectAndCompute(${picture}, None)`;
    const pointsOf = (side, index) => `np.float32([${side}[0][m.${index}].pt for m in matches])`;
    const [found, warped] = opencv(both, [
      `(lambda a, b: (lambda matches: cv2.estimateAffinePartial2D(${pointsOf('a', 'queryIdx')}, ${pointsOf('b', 'trainIdx')}, ransacReprojThreshold=1)[0])(cv2.BFMatcher(crossCheck=True).match(a[1], b[1])))(${features(REFERENCE)}, ${features(FRAME)})`,
      `cv2.warpAffine(${FRAME}, np.array(${JSON.stringify(centered)}), (400, 300), flags=cv2.INTER_LINEAR | cv2.WARP_INVERSE_MAP)[100:200, 150:250]`,
    ]);
    expect(largestDistance(corners, cornersBy(found))).to.be.below(0.75);
    const { data } = crop(image, { left: 150, top: 100, width: 100, height: 100 });
    expect(Math.max(...data.map((level, i) => Math.abs(level - warped[i])))).to.be.at.most(3);
  });
});
