import { choice, number, type ParamValues, type Rectangle } from '../../../params';
import { ANCHORS, sharesOf } from '../../geometry/internal/anchor';

// The editor uses this file too, and cannot import the image's types.
type Size = Pick<Rectangle, 'width' | 'height'>;

const offset = { min: -1e9, max: 1e9, default: 0, unit: 'px' };

export const placementParams = {
  anchor: choice(ANCHORS, {
    default: 'top-left',
    help: 'The corner, edge or centre of the image to line up with.',
  }),
  left: number({ ...offset, help: 'Moves it right from there; a negative value moves it left.' }),
  top: number({ ...offset, help: 'Moves it down from there; a negative value moves it up.' }),
};

export type Placement = ParamValues<typeof placementParams>;

/** Where something of `size` lies on the image, in whole pixels. */
export function place(size: Size, image: Size, { anchor, left, top }: Placement): Rectangle {
  const [shareX, shareY] = sharesOf(anchor);
  return {
    left: Math.round(left + (image.width - size.width) * shareX),
    top: Math.round(top + (image.height - size.height) * shareY),
    width: size.width,
    height: size.height,
  };
}
