import { defineOperation } from '../../define/operation';
import {
  bufferOf,
  bytesPerPixel,
  bytesPerSample,
  type PixelImage,
  type Size,
} from '../../image/pixel-image';
import {
  boxParams,
  choice,
  color,
  drawnZones,
  integer,
  isRectangle,
  readBoxes,
  roundOutwards,
  type Color,
  type Rectangle,
} from '../../params';
import { blur, MAX_SIGMA } from '../filters/blur';
import { crop } from '../geometry/crop';
import { Canvas, isColorful } from './internal/canvas';
import { pixelate } from './internal/pixelate';
import { boundsOf, eachRun, zoneMask, type SpanVisitor } from './internal/zones';

const MIN_AUTOMATIC_BLOCK = 16;
const AUTOMATIC_BLOCKS_ACROSS = 40;
/** Just wide enough to melt the blocks' edges. */
const SIGMA_PER_BLOCK = 0.6;

function automaticBlockSize({ width, height }: Size): number {
  return Math.max(
    Math.round(Math.max(width, height) / AUTOMATIC_BLOCKS_ACROSS),
    MIN_AUTOMATIC_BLOCK,
  );
}

function filler(canvas: Canvas, fillColor: Color): SpanVisitor {
  const { data, width } = canvas.image;
  const pixel = bufferOf(canvas.pixelOf(fillColor));
  return (y, from, to) => {
    data.fill(pixel, (y * width + from) * pixel.length, (y * width + to) * pixel.length);
    canvas.alpha?.fill(canvas.max, y * width + from, y * width + to);
  };
}

/** Copies spans from `patch`, which stands for the `area` of the image. */
function copier(image: PixelImage, patch: PixelImage, area: Rectangle): SpanVisitor {
  return (y, from, to) => {
    const start = (y - area.top) * area.width + from - area.left;
    const copy = (source: Buffer, target: Buffer, size: number): number =>
      source.copy(
        target,
        (y * image.width + from) * size,
        start * size,
        (start + to - from) * size,
      );
    copy(patch.data, image.data, bytesPerPixel(image));
    if (patch.alpha && image.alpha) copy(patch.alpha, image.alpha, bytesPerSample(image));
  };
}

/** A Gaussian alone can be partly undone, so the detail is first averaged away in blocks. */
function obscured(
  image: PixelImage,
  area: Rectangle,
  blockSize: number,
  isSmooth: boolean,
): PixelImage {
  const blocks = pixelate(crop(image, area), blockSize);
  return isSmooth
    ? blur(blocks, { sigma: Math.min(SIGMA_PER_BLOCK * blockSize, MAX_SIGMA) })
    : blocks;
}

export const mask = defineOperation({
  id: 'mask',
  summary:
    'Hides privacy zones: fills, blurs or pixelates inside or outside rectangles and polygons.',
  help: `Draw the zones on the preview, or take \`zones\` from the message to hide the boxes that a detector found. Zones may reach outside the image. A rectangle includes every pixel that it touches. A polygon includes the pixels whose centres are inside it.

Only \`fill\` removes everything. \`blur\` and \`pixelate\` keep one average colour for each block. Make the blocks at least as high as any letters, and at least a quarter as high as any face.`,
  label: '{effect}',
  paletteLabel: 'privacy mask',
  starters: { zones: [{ left: 120, top: 40, width: 200, height: 160 }] },
  params: {
    zones: drawnZones({
      help: "Rectangles `{left, top, width, height}`, polygons `[[x, y], …]` or a detector's boxes. They can be in pixels or in fractions of the image.",
    }),
    ...boxParams,
    units: { ...boxParams.units, advanced: false },
    region: choice(['inside', 'outside'], {
      default: 'inside',
      help: '`inside` hides the zones. `outside` hides everything except the zones.',
      label: 'Hide',
    }),
    effect: choice(['fill', 'blur', 'pixelate'], {
      default: 'fill',
      help: 'How the region is hidden.',
    }),
    color: color({
      default: '#000000',
      label: 'Colour',
      shownWhen: { effect: ['fill'] },
      help: 'The colour that fills the region. It is always opaque. If this colour is not gray, a gray image becomes RGB.',
    }),
    blockSize: integer({
      min: 2,
      optional: true,
      unit: 'px',
      slider: [4, 128],
      placeholder: 'automatic',
      shownWhen: { effect: ['blur', 'pixelate'] },
      help: "Details up to this size are removed. Larger blocks hide more. The default is 1/40 of the image's longer side, and at least 16.",
    }),
  },
  apply(input, params, context) {
    const { region, effect, blockSize } = params;
    const [red, green, blue] = params.color;
    const zones = readBoxes('zones', params.zones, input, { ...params, warn: context.warn }).map(
      ({ zone }) => (isRectangle(zone) ? roundOutwards(zone) : zone),
    );
    const fillColor = [red, green, blue, 255] as const;
    const canvas = new Canvas(input, effect === 'fill' && isColorful(fillColor), context.create);
    const { image } = canvas;
    const { width, height } = image;
    const area = region === 'inside' ? boundsOf(zones, image) : { left: 0, top: 0, width, height };
    if (!area) return image;

    const size = blockSize ?? automaticBlockSize(image);
    const hide =
      effect === 'fill'
        ? filler(canvas, fillColor)
        : copier(image, obscured(image, area, size, effect === 'blur'), area);
    eachRun(zoneMask(zones, image), width, region === 'inside' ? 1 : 0, hide);
    return image;
  },
});
