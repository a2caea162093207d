import { defineOperation } from '../../define/operation';
import { PixelwireError } from '../../errors';
import { allocatedBytes } from '../../image/access';
import type { PixelImage, Size } from '../../image/pixel-image';
import { checkJobBytes } from '../../limits';
import {
  boxList,
  boxParams,
  list,
  number,
  readBoxes,
  roundEdges,
  type Rectangle,
} from '../../params';
import { clipRectangle, crop } from '../geometry/crop';
import { detectionOf, type Detection } from './internal/detection';

export interface CroppedBox {
  image: PixelImage;
  /** In the pixels of the input. */
  box: Detection;
  /** The part of the input that `image` shows: the box with its margin. */
  crop: Rectangle;
}

/** Each becomes a copy of the message, made on the main thread. */
const MAX_CROPS = 500;

function withMargin(area: Rectangle, margin: number, image: Size): Rectangle {
  const [across, down] = [area.width, area.height].map((side) =>
    margin < 1 ? margin * side : margin,
  );
  const widened = {
    left: area.left - across,
    top: area.top - down,
    width: area.width + 2 * across,
    height: area.height + 2 * down,
  };
  return clipRectangle(roundEdges(widened), image);
}

export const cropBoxes = defineOperation({
  id: 'crop-boxes',
  summary: 'Cuts out one image for each box, such as each face that a detector found.',
  help: `The images leave as a sequence with \`msg.parts\`, so a Join node can collect them. If there are no boxes, nothing is sent, and that is not an error.

The part of a box that lies outside the image is left out. One message can have up to ${MAX_CROPS} boxes.`,
  gives: 'A list of `{image, box, crop}`.',
  hasNoNode: true,
  params: {
    annotations: list({
      ...boxList,
      optional: true,
      fromMessage: true,
      label: 'Boxes',
      help: "A detector's boxes or its whole reply, or the boxes of `pw-boxes`, `pw-blobs` or `pw-motion`.",
    }),
    margin: number({
      min: 0,
      max: 1e6,
      default: 0,
      unit: 'px',
      slider: [0, 100],
      help: "Extra room on each side of a box. A number below 1 is a fraction of the box's size: 0.1 adds a tenth on each side.",
    }),
    ...boxParams,
  },
  apply(image: PixelImage, params, { warn, progress }): CroppedBox[] {
    if (!params.annotations)
      warn('A message had no annotations, so nothing was cut out. Check where the boxes are.');
    const boxes = readBoxes('annotations', params.annotations, image, { ...params, warn });
    if (boxes.length > MAX_CROPS) {
      throw new PixelwireError(
        'PW_LIMIT',
        `annotations can have at most ${MAX_CROPS} boxes to cut out, got ${boxes.length}; filter them first with pw-boxes`,
      );
    }
    const planned = boxes
      .map((box) => ({
        box: detectionOf(box, box.area),
        crop: withMargin(box.area, params.margin, image),
      }))
      .filter(({ crop }) => crop.width > 0 && crop.height > 0);
    if (planned.length < boxes.length)
      warn('A box was left out, because it is empty or lies outside the image.');
    const pixels = planned.reduce((sum, { crop }) => sum + crop.width * crop.height, 0);
    checkJobBytes(
      allocatedBytes(image) * (1 + pixels / (image.width * image.height)),
      'crop-boxes',
    );
    return planned.map((each, index) => {
      progress(index / planned.length);
      return { image: crop(image, each.crop), ...each };
    });
  },
});
