import { PixelwireError } from '../../errors';
import type { ImageFile } from '../codec';
import { checkFillable, MAX_BLANK_PIXELS } from '../shared/sizes';
import { decodedRows } from '../shared/stored-rows';
import { Disposal } from './blocks';
import { Canvas } from './canvas';
import { MAX_PIXELS_PER_BYTE } from './lzw';
import { readStructure, type Animation } from './structure';

interface History {
  /** The earliest frame that can show in this one. */
  first: number;
  /** Whether all frames from there have the same palette. */
  isIndexed: boolean;
}

function traceHistories({ frames, width, height }: Animation): History[] {
  const histories: History[] = [];
  let isBlank = true;
  for (const [index, frame] of frames.entries()) {
    const { disposal, palette } = frame;
    const coversAll =
      frame.left + frame.top === 0 && frame.width >= width && frame.height >= height;
    const replacesAll =
      coversAll && frame.transparentIndex === undefined && disposal !== Disposal.restore;
    if (isBlank || replacesAll) {
      histories.push({ first: index, isIndexed: true });
    } else {
      const { first, isIndexed } = histories[index - 1];
      histories.push({ first, isIndexed: isIndexed && palette.equals(frames[first].palette) });
    }
    if (disposal !== Disposal.restore)
      isBlank = disposal === Disposal.clear && (isBlank || coversAll);
  }
  return histories;
}

/** A frame of a few bytes is loaded as a whole canvas. This admits 1080p frames of 32 bytes each. */
const MAX_CANVAS_PIXELS_PER_BYTE = 2 ** 16;

function checkGrowth(loadedPixels: number, fileBytes: number): void {
  if (loadedPixels <= Math.max(MAX_BLANK_PIXELS, fileBytes * MAX_CANVAS_PIXELS_PER_BYTE)) return;
  throw new PixelwireError(
    'PW_LIMIT',
    `the frames of this GIF file of ${fileBytes} bytes come to ${loadedPixels} pixels or more; load single ones with imageIndex`,
  );
}

export function openGif(bytes: Buffer): ImageFile {
  const animation = readStructure(bytes);
  const { width, height, frames, comments, backgroundIndex, loopCount } = animation;
  const histories = traceHistories(animation);
  // The canvas is kept between calls, so that loading all frames in order draws each once.
  let canvas: Canvas | undefined;
  let next = 0;
  let loadedPixels = 0;
  return {
    count: frames.length,
    header: (index) => ({
      type: histories[index].isIndexed ? 'paletted8' : 'rgb24',
      width,
      height,
      comments,
      details: { frameDelay: frames[index].delay, loopCount, backgroundIndex },
    }),
    decode(index, { region }) {
      checkFillable('GIF', animation, bytes.length * MAX_PIXELS_PER_BYTE);
      loadedPixels += width * height;
      checkGrowth(loadedPixels, bytes.length);
      const { first } = histories[index];
      if (!canvas || next <= first || next > index + 1) {
        canvas = new Canvas(animation, frames[first].palette);
        next = first;
      }
      while (next <= index) canvas.draw(frames[next++]);
      return decodedRows(canvas.copyRows(region), region);
    },
  };
}
