// The operations that only reorder pixels. They lose nothing and keep the image's type.
import type { PixelImage } from '../image/pixel-image';
import { simdCost } from '../operation/cost';
import { defineOperation, type Description, type Operation } from '../operation/define';
import { axesOf, orient, type Orientation } from './orient';

type NoParams = Record<never, never>;

const MILLISECONDS_PER_ROW = 2e-4;

function defineTurn(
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

export const flip = defineTurn(4, {
  id: 'flip',
  summary: 'Swaps top and bottom, as a reflection in water does.',
  help: '`pw-mirror` swaps left and right. For a camera that hangs upside down, use `pw-rotate-180`.',
});

export const mirror = defineTurn(2, {
  id: 'mirror',
  summary: 'Swaps left and right, as a mirror does.',
  help: '`pw-flip` swaps top and bottom.',
});

export const rotate90Left = defineTurn(8, {
  id: 'rotate-90-left',
  summary: 'Turns the image a quarter turn anticlockwise.',
  help: 'Width and height change places, and nothing is lost. `pw-rotate` takes any angle.',
});

export const rotate90Right = defineTurn(6, {
  id: 'rotate-90-right',
  summary: 'Turns the image a quarter turn clockwise.',
  help: 'Width and height change places, and nothing is lost. `pw-rotate` takes any angle.',
});

export const rotate180 = defineTurn(3, {
  id: 'rotate-180',
  summary: 'Turns the image half a turn, as for a camera that hangs upside down.',
  help: 'Nothing is lost. `pw-rotate` takes any angle.',
});
