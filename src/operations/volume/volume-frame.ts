import { simdCost } from '../../define/cost';
import { defineOperation } from '../../define/operation';
import { toGray } from '../../image/convert';
import { copyInto } from '../../image/copy';
import type { PixelImage } from '../../image/pixel-image';

export const volumeFrame = defineOperation({
  id: 'volume-frame',
  summary: 'Gives a gray copy of an image, to keep until its volume is complete.',
  hasNoNode: true,
  params: {},
  cost: simdCost(0.3),
  apply(image: PixelImage, _params, context) {
    const gray = toGray(image, context.create);
    if (gray !== image) return gray;
    const copy = context.create(image);
    copyInto(copy.data, 0, image.data);
    return copy;
  },
});
