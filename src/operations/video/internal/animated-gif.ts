// An animated GIF that is written one frame at a time, so that a clip is never in memory as pixels.
import {
  Block,
  Disposal,
  Extension,
  HAS_TABLE,
  LOOP_APPLICATION,
  toSubBlocks,
} from '../../../codecs/gif/blocks';
import { compress } from '../../../codecs/gif/lzw';
import { bufferOf, type Size } from '../../../image/pixel-image';

const INDEX_BITS = 8;
const HAS_TRANSPARENT_INDEX = 1;
/** A pixel with this index keeps the colour that it had in the frame before. */
export const UNCHANGED = 255;

const words = (...values: number[]): Buffer => bufferOf(Uint16Array.from(values));

/** One frame that covers the whole picture, with a palette of its own. */
export function imageBlock({ width, height }: Size, indices: Buffer, palette: Buffer): Buffer {
  return Buffer.concat([
    Buffer.of(Block.image),
    words(0, 0, width, height),
    Buffer.of(HAS_TABLE | (INDEX_BITS - 1)),
    Buffer.concat([palette], 3 << INDEX_BITS),
    Buffer.of(INDEX_BITS),
    toSubBlocks(compress(indices, INDEX_BITS)),
  ]);
}

/** The parts of a file that plays these blocks in an endless loop. */
export function toAnimatedGif(
  frames: readonly { block: Buffer; ticks: number }[],
  { width, height }: Size,
): Buffer[] {
  const flags = (Disposal.keep << 2) | HAS_TRANSPARENT_INDEX;
  return [
    Buffer.from('GIF89a'),
    words(width, height),
    Buffer.of((INDEX_BITS - 1) << 4, 0, 0),
    Buffer.of(Block.extension, Extension.application, LOOP_APPLICATION.length),
    Buffer.from(LOOP_APPLICATION),
    toSubBlocks(Buffer.of(1, 0, 0)),
    ...frames.flatMap(({ block, ticks }) => [
      Buffer.of(Block.extension, Extension.control),
      toSubBlocks(Buffer.of(flags, ...words(Math.min(ticks, 0xffff)), UNCHANGED)),
      block,
    ]),
    Buffer.of(Block.trailer),
  ];
}
