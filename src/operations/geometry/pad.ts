import { defineOperation } from '../../define/operation';
import { parameterError } from '../../errors';
import { BORDERS, fillWindow, gridOf, type Border } from '../../image/border';
import type { Create } from '../../image/convert';
import {
  alphaOf,
  bytesPerSample,
  createAlpha,
  samplesOf,
  viewSamples,
  type PixelImage,
} from '../../image/pixel-image';
import { choice, integer, onlyWhen, type Rectangle } from '../../params';
import { ANCHORS, sharesOf } from './internal/anchor';
import { backgroundParam, placeOnBackground, withBackground } from './internal/background';

const MARGIN = { min: 0, default: 0, unit: 'px' } as const;
const SIDE = {
  min: 1,
  optional: true,
  unit: 'px',
  placeholder: 'the image and its margins',
} as const;

function spareRoom(key: string, wanted: number | undefined, needed: number): number {
  if (wanted === undefined) return 0;
  if (wanted >= needed) return wanted - needed;
  throw parameterError(
    key,
    `at least ${needed} to hold the image and its margins (pw-resample with fit inside shrinks it)`,
    wanted,
  );
}

function extendEdges(
  image: PixelImage,
  canvas: Rectangle,
  border: Border,
  create: Create,
): PixelImage {
  const result = create({ ...image, width: canvas.width, height: canvas.height });
  fillWindow(gridOf(image), canvas, { border }, samplesOf(result));
  const alpha = alphaOf(image);
  if (alpha) {
    result.alpha = createAlpha(result);
    const grid = { samples: alpha, width: image.width, height: image.height, channels: 1 };
    fillWindow(grid, canvas, { border }, viewSamples(result.alpha, bytesPerSample(image)));
  }
  return result;
}

export const pad = defineOperation({
  id: 'pad',
  paletteLabel: 'pad / border',
  summary: 'Adds margins around the image, or fills it up to a size.',
  help: `Give margins, a size, or both. The margins are added first. Then the image is filled up to the size. The image keeps its type if that type can hold the background colour.

To fit a frame onto a display with bars at the sides, put \`pw-resample\` before this node and set its \`fit\` to \`inside\`. Give both nodes the same size.`,
  params: {
    left: integer({ ...MARGIN, help: 'The margin on the left.' }),
    top: integer({ ...MARGIN, help: 'The margin above.' }),
    right: integer({ ...MARGIN, help: 'The margin on the right.' }),
    bottom: integer({ ...MARGIN, help: 'The margin below.' }),
    width: integer({
      ...SIDE,
      help: 'The width of the result. If the image is wider than this, the node reports an error.',
    }),
    height: integer({
      ...SIDE,
      help: 'The height of the result. If the image is taller than this, the node reports an error.',
    }),
    anchor: choice(ANCHORS, {
      default: 'center',
      label: 'Position',
      help: 'Where the image lies within `width` and `height`.',
    }),
    border: choice(BORDERS, {
      default: 'constant',
      choiceLabels: {
        constant: 'the background colour',
        replicate: 'the edge pixels',
        reflect: 'a mirror image',
        wrap: 'the opposite side',
      },
      label: 'Fill with',
      help: 'What fills the new area. `constant` uses the background colour. `replicate` repeats the pixels at the edge. `reflect` mirrors the image. `wrap` repeats the whole image.',
    }),
    ...onlyWhen({ border: ['constant'] }, { background: backgroundParam }),
  },
  apply(
    image,
    { left, top, right, bottom, width, height, anchor, border, background },
    { create },
  ) {
    const framed = { width: left + image.width + right, height: top + image.height + bottom };
    const spareX = spareRoom('width', width, framed.width);
    const spareY = spareRoom('height', height, framed.height);
    const [shareX, shareY] = sharesOf(anchor);
    const canvas = {
      left: -left - Math.floor(spareX * shareX),
      top: -top - Math.floor(spareY * shareY),
      width: framed.width + spareX,
      height: framed.height + spareY,
    };
    return border === 'constant'
      ? placeOnBackground(withBackground(image, background), canvas, create)
      : extendEdges(image, canvas, border, create);
  },
});
