import type { ImageFile } from '../codec';
import { checkGrowth } from '../shared/animation';
import { stepOf } from '../shared/progress';
import { checkFillable } from '../shared/sizes';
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

export function openGif(bytes: Buffer): ImageFile {
  const animation = readStructure(bytes);
  const { width, height, frames, comments, backgroundIndex, loopCount, pixelAspect, profile } =
    animation;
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
      pixelAspect,
      profile,
      ...(frames.length > 1 && { frameDelay: frames[index].delay, loopCount }),
      details: { frameDelay: frames[index].delay, loopCount, backgroundIndex },
    }),
    decode(index, { region, progress }) {
      checkFillable('GIF', animation, bytes.length * MAX_PIXELS_PER_BYTE);
      loadedPixels += width * height;
      checkGrowth('GIF', loadedPixels, bytes.length);
      const { first } = histories[index];
      if (!canvas || next <= first || next > index + 1) {
        canvas = new Canvas(animation, frames[first].palette);
        next = first;
      }
      for (const start = next; next <= index; next++)
        canvas.draw(frames[next], stepOf(progress, next - start, index + 1 - start));
      return decodedRows(canvas.copyRows(region), region);
    },
  };
}
