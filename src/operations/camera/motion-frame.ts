import { defineOperation } from '../../define/operation';
import { narrow, toGray } from '../../image/convert';
import { wholeOf } from '../../image/excerpt';
import type { PixelImage, Size } from '../../image/pixel-image';
import { resample } from '../geometry/resample';
import { motionParams, reductionOf } from './internal/motion/detector';

export interface MotionFrame {
  image: PixelImage;
  /** Of the frame that it was made from. */
  size: Size;
}

export const motionFrame = defineOperation({
  id: 'motion-frame',
  summary: 'Makes the small gray copy of a frame in which motion is looked for.',
  gives: '`{image, size}`: the copy, and the size of the whole frame.',
  hasNoNode: true,
  params: { detail: motionParams.detail },
  // A reduced decode averages squares of pixels, as the box filter does, so it needs no margin.
  needs: (size, { detail }) => ({
    leastSize: reductionOf(size, detail),
    isLumaEnough: true,
    isRoughEnough: true,
  }),
  cost: (image: PixelImage, { detail }) =>
    resample.cost?.(image, { ...reductionOf(image, detail), fit: 'fill' }) ?? Infinity,
  apply(image, { detail }, { excerpt = wholeOf(image) }): MotionFrame {
    const reduced = resample(image, reductionOf(excerpt.whole, detail), { excerpt });
    return { image: narrow(toGray(reduced)), size: excerpt.whole };
  },
});
