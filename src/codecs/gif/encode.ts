import type { PixelImage, Size } from '../../image/pixel-image';
import type { ParamValues } from '../../params';
import type { Progress } from '../codec';
import { canvasOf, timingOf } from '../shared/animation';
import { indexBits } from '../shared/indexed';
import { checkSides } from '../shared/sizes';
import { toIndexedPicture, type IndexedPicture } from '../shared/transparent-index';
import {
  Block,
  Disposal,
  Extension,
  HAS_TABLE,
  interlacedRows,
  IS_INTERLACED,
  LOOP_APPLICATION,
  MS_PER_TICK,
  toSubBlocks,
} from './blocks';
import { compress } from './lzw';
import type { gifParams } from './params';

const MAX_SIDE = 65535;
const EIGHT_BIT_COLORS = 0x70;

const word = (value: number): number[] => [value & 255, value >> 8];

/** A table has 2, 4, 8 … 256 entries. */
const toTable = (palette: Buffer, bits: number): Buffer => Buffer.concat([palette], 3 << bits);

function extension(label: number, data: Buffer): Buffer {
  return Buffer.concat([Buffer.of(Block.extension, label), toSubBlocks(data)]);
}

function screen({ width, height }: Size, palette: Buffer, backgroundIndex: number): Buffer[] {
  const bits = indexBits(Math.max(palette.length / 3, backgroundIndex + 1));
  const flags = HAS_TABLE | EIGHT_BIT_COLORS | (bits - 1);
  return [
    Buffer.from('GIF89a'),
    Buffer.of(...word(width), ...word(height), flags, backgroundIndex, 0),
    toTable(palette, bits),
  ];
}

/** The file counts the repeats after the first play, and plays once with no such extension. */
function looping(loopCount: number): Buffer[] {
  if (loopCount === 1) return [];
  const name = Buffer.from(LOOP_APPLICATION);
  return [
    Buffer.of(Block.extension, Extension.application, name.length, ...name),
    toSubBlocks(Buffer.of(1, ...word(Math.max(0, loopCount - 1)))),
  ];
}

function control({ transparentIndex }: IndexedPicture, disposal: number, delay: number): Buffer {
  const flags = (disposal << 2) | Number(transparentIndex !== undefined);
  const ticks = Math.round(delay / MS_PER_TICK);
  return extension(Extension.control, Buffer.of(flags, ...word(ticks), transparentIndex ?? 0));
}

function frame(picture: IndexedPicture, globalPalette: Buffer, interlace: boolean): Buffer[] {
  const { width, height, indices, palette } = picture;
  const bits = indexBits(palette.length / 3);
  const hasTable = !palette.equals(globalPalette);
  const flags = (hasTable ? HAS_TABLE | (bits - 1) : 0) | (interlace ? IS_INTERLACED : 0);
  const stored = interlace
    ? Buffer.concat(interlacedRows(height).map((y) => indices.subarray(y * width, (y + 1) * width)))
    : indices;
  const literalBits = Math.max(2, bits);
  return [
    Buffer.of(Block.image, ...word(0), ...word(0), ...word(width), ...word(height), flags),
    ...(hasTable ? [toTable(palette, bits)] : []),
    Buffer.of(literalBits),
    toSubBlocks(compress(stored, literalBits)),
  ];
}

export function encodeGif(
  images: PixelImage[],
  params: ParamValues<typeof gifParams>,
  progress?: Progress,
): Buffer {
  const size = canvasOf(images);
  checkSides('GIF', size, MAX_SIDE);
  // Choosing the colours is the first half of the work, and compressing the second.
  const pictures = images.map((image, index) => {
    progress?.(index / images.length / 2);
    return toIndexedPicture(image);
  });
  const [{ palette }] = pictures;
  const isAnimated = pictures.length > 1;
  const hasHoles = pictures.some(
    ({ width, height, transparentIndex }) =>
      transparentIndex !== undefined || width < size.width || height < size.height,
  );
  // Where a frame has holes, the one before it must not show through.
  const disposal = isAnimated && hasHoles ? Disposal.clear : Disposal.keep;
  const { delays, loopCount } = timingOf(images, params);
  const comments = (images[0].comments ?? []).filter(Boolean);
  return Buffer.concat([
    ...screen(size, palette, params.backgroundIndex),
    ...(isAnimated ? looping(loopCount) : []),
    ...comments.map((comment) => extension(Extension.comment, Buffer.from(comment))),
    ...pictures.flatMap((picture, index) => {
      progress?.((1 + index / pictures.length) / 2);
      const delay = isAnimated ? delays[index] : 0;
      return [
        ...(isAnimated || hasHoles ? [control(picture, disposal, delay)] : []),
        ...frame(picture, palette, params.interlace),
      ];
    }),
    Buffer.of(Block.trailer),
  ]);
}
