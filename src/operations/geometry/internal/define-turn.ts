// The base of the operations that only reorder pixels. They lose nothing and keep the image's type.
import { simdCost } from '../../../define/cost';
import { defineOperation, type Description, type Operation } from '../../../define/operation';
import type { PixelImage } from '../../../image/pixel-image';
import { axesOf, orient, type Orientation } from './orient';

type NoParams = Record<never, never>;

const MILLISECONDS_PER_ROW = 2e-4;

export function defineTurn(
  orientation: Orientation,
  description: Omit<Description, 'params'>,
): Operation<NoParams> {
  const { swap } = axesOf(orientation);
  return defineOperation({
    ...description,
    params: {},
    inPlace: !swap,
    cost: (image: PixelImage) =>
      simdCost(swap ? 0.5 : 0.3)(image) +
      (swap ? image.width : image.height) * MILLISECONDS_PER_ROW,
    apply: (image, _params, context) => orient(image, orientation, context.create),
  });
}
