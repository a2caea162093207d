// The picture that a detector saw: a part of the image, scaled, and perhaps with bars around it.
import { PixelwireError } from '../../../errors';
import type { Size } from '../../../image/pixel-image';
import {
  boxList,
  choice,
  integer,
  list,
  readBoxes,
  roundEdges,
  type ParamValues,
  type Point,
  type Rectangle,
} from '../../../params';
import { clipRectangle } from '../../geometry/crop';
import { planResampling } from '../../geometry/internal/resampling/plan';

const SIDE = { min: 1, optional: true, unit: 'px', placeholder: 'as the image' } as const;

export const seenPictureParams = {
  fromWidth: integer({
    ...SIDE,
    label: "Detector's width",
    help: 'The width of the picture that the detector saw, if that was a resized copy or a tensor.',
  }),
  fromHeight: integer({
    ...SIDE,
    label: "Detector's height",
    help: 'The height of that picture. If you give only one side, the other follows from the aspect ratio.',
  }),
  fromFit: choice(['stretch', 'letterbox'], {
    default: 'stretch',
    label: "Detector's fit",
    choiceLabels: { stretch: 'the picture filled it', letterbox: 'with bars (letterbox)' },
    help: 'Choose `letterbox` if the picture had bars around it, as `pw-tensor` makes by default. Then give the width and height of the tensor.',
  }),
  fromCrop: list({
    ...boxList,
    maxItems: 1,
    expects: 'one rectangle {left, top, width, height}',
    optional: true,
    advanced: true,
    label: "Detector's crop",
    placeholder: 'the whole image',
    help: 'The rectangle of the image that the detector saw, if it was cut out first. `pw-crop-boxes` puts it in `msg.crop`.',
  }),
};

type Params = ParamValues<typeof seenPictureParams>;

/** A position in the image is the detector's × `scale` + `offset`. */
export interface SeenPicture {
  size: Size;
  scale: Point;
  offset: Point;
}

/** The same pixels that `pw-crop` takes for this rectangle. */
function cropOf(image: Size, { fromCrop }: Params): Rectangle {
  const [box] = readBoxes('fromCrop', fromCrop, image);
  if (!box) return { left: 0, top: 0, width: image.width, height: image.height };
  const crop = clipRectangle(roundEdges(box.area), image);
  if (crop.width > 0 && crop.height > 0) return crop;
  throw new PixelwireError(
    'PW_PARAMETER',
    `fromCrop must lie inside the ${image.width}×${image.height} image; send the whole image to this node, not the crop`,
  );
}

export function seenPictureOf(image: Size, params: Params): SeenPicture {
  const { fromWidth: width, fromHeight: height, fromFit } = params;
  const crop = cropOf(image, params);
  if (fromFit === 'letterbox' && !(width && height)) {
    throw new PixelwireError(
      'PW_PARAMETER',
      'fromWidth and fromHeight must both be given for a letterbox; use the width and height of the tensor',
    );
  }
  if (!width && !height) return { size: crop, scale: [1, 1], offset: [crop.left, crop.top] };
  const fit = fromFit === 'letterbox' ? 'inside' : 'fill';
  const { horizontal, vertical } = planResampling(crop, { width, height, fit, filter: 'box' });
  const size = { width: width ?? horizontal.to, height: height ?? vertical.to };
  const scale = [crop.width / horizontal.to, crop.height / vertical.to] as const;
  const bars = [(size.width - horizontal.to) >> 1, (size.height - vertical.to) >> 1];
  return { size, scale, offset: [crop.left - bars[0] * scale[0], crop.top - bars[1] * scale[1]] };
}
