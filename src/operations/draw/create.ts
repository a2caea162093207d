import { defineOperation } from '../../define/operation';
import { describe, PixelwireError } from '../../errors';
import { toDirectType, toGray, type Create } from '../../image/convert';
import {
  bytesPerSample,
  createAlpha,
  createImage,
  dataBytes,
  IMAGE_TYPES,
  type ImageType,
  type PixelImage,
  type Shape,
} from '../../image/pixel-image';
import { checkPixels } from '../../limits';
import { choice, color, integer, type Color } from '../../params';
import { mapToType } from '../color/internal/point';
import { builtInPalette } from '../quantize/internal/palettes';
import { drawTestPattern, FRAMES_PER_LAP } from './internal/test-pattern';

/** The web-safe palette is a cube of even steps, in which red changes slowest. */
const CUBE_LEVELS = 6;
const CUBE_STEP = 255 / (CUBE_LEVELS - 1);

function toColorCube({ data, width, height }: PixelImage, create: Create): PixelImage {
  const result = create({ type: 'paletted8', width, height, palette: builtInPalette('websafe') });
  const level = (i: number): number => Math.round(data[i] / CUBE_STEP);
  for (let i = 0, o = 0; i < data.length; i += 3, o++)
    result.data[o] = (level(i) * CUBE_LEVELS + level(i + 1)) * CUBE_LEVELS + level(i + 2);
  return result;
}

function fromRgb24(image: PixelImage, type: ImageType, create: Create): PixelImage {
  if (type === 'paletted8') return toColorCube(image, create);
  if (type === 'bilevel') return mapToType(toGray(image), (v, max) => v / max, type, create);
  return toDirectType(image, type, create);
}

function blankCanvas(shape: Shape, [red, green, blue, alpha]: Color, create: Create): PixelImage {
  const rgb = Buffer.from([red, green, blue]);
  const pixel: PixelImage = { type: 'rgb24', width: 1, height: 1, data: rgb };
  const canvas = create({ ...shape, palette: rgb });
  canvas.data.fill(shape.type === 'paletted8' ? 0 : fromRgb24(pixel, shape.type, createImage).data);
  // Both bytes of a widened sample equal the narrow one.
  return alpha === 255 ? canvas : { ...canvas, alpha: createAlpha(shape).fill(alpha) };
}

/** Parameters in the input's place would otherwise give a default canvas without a word. */
function refuseMisplacedParams(input: unknown): unknown {
  if (typeof input !== 'object' || input === null || 'data' in input) return undefined;
  throw new PixelwireError(
    'PW_INPUT',
    `create takes no input, got ${describe(input)}; call create(undefined, parameters)`,
  );
}

export const canvasParams = {
  pattern: choice(['blank', 'test'], {
    default: 'blank',
    help: '`blank` is one colour. `test` is a test card with a ball that moves from frame to frame.',
  }),
  width: integer({ min: 1, default: 640, unit: 'px', help: 'The width of the image.' }),
  height: integer({ min: 1, default: 480, unit: 'px', help: 'The height of the image.' }),
  imageKind: choice(IMAGE_TYPES, {
    default: 'rgb24',
    label: 'Image type',
    help: 'The type of the image. Cameras give `rgb24`.',
  }),
  color: color({
    default: '#ffffff',
    label: 'Colour',
    shownWhen: { pattern: ['blank'] },
    help: 'The colour of the canvas. With `#rrggbbaa` it is transparent.',
  }),
};

export const create = defineOperation({
  id: 'create',
  summary: 'Makes a blank canvas, or a moving test pattern that stands in for a camera.',
  hasNoNode: true,
  params: {
    ...canvasParams,
    frame: integer({
      min: 0,
      default: 0,
      shownWhen: { pattern: ['test'] },
      help: `The moment that the test pattern shows. It repeats after ${FRAMES_PER_LAP} frames.`,
    }),
  },
  accept: refuseMisplacedParams,
  cost: (_, { pattern, imageKind, width, height }) =>
    pattern === 'blank' ? dataBytes({ type: imageKind, width, height }) / 1e6 : Infinity,
  workingBytes(_, { imageKind: type, width, height }) {
    checkPixels(width, height);
    return width * height * (3 + 4 * bytesPerSample({ type }));
  },
  apply(_, { pattern, imageKind: type, width, height, color, frame }, context) {
    if (pattern === 'blank') return blankCanvas({ type, width, height }, color, context.create);
    const createCard = type === 'rgb24' ? context.create : createImage;
    const card = createCard({ type: 'rgb24', width, height });
    return fromRgb24(drawTestPattern(card, frame), type, context.create);
  },
});
