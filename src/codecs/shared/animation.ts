// What GIF and WebP animations have in common.
import { PixelwireError } from '../../errors';
import type { Metadata, Size } from '../../image/pixel-image';
import { integer, type ParamValues } from '../../params';
import { MAX_BLANK_PIXELS } from './sizes';

const USUAL_DELAY = 100;
/** GIF's limits. */
const MAX_DELAY = 655350;
const MAX_LOOPS = 65535;

export const animationParams = {
  frameDelay: integer({
    min: 0,
    max: MAX_DELAY,
    optional: true,
    unit: 'ms',
    slider: [20, 2000],
    placeholder: `its own, or ${USUAL_DELAY}`,
    help: `How long each frame of an animation shows. If this is empty, a frame that was loaded from an animation keeps its own delay, and other images get ${USUAL_DELAY}. GIF rounds it to steps of 10. Browsers treat values under 20 as 100.`,
  }),
  loopCount: integer({
    min: 0,
    max: MAX_LOOPS,
    optional: true,
    unit: 'times',
    placeholder: 'its own, or 0',
    help: 'How often an animation plays. 0 means for ever. If this is empty, a loaded animation keeps its own count, and others play for ever.',
  }),
};

/** The delay of each frame in milliseconds, and how often they play. */
export function timingOf(
  frames: readonly Metadata[],
  { frameDelay, loopCount }: ParamValues<typeof animationParams>,
): { delays: number[]; loopCount: number } {
  return {
    delays: frames.map((frame) =>
      Math.min(Math.round(frameDelay ?? frame.frameDelay ?? USUAL_DELAY), MAX_DELAY),
    ),
    loopCount: Math.min(loopCount ?? frames[0].loopCount ?? 0, MAX_LOOPS),
  };
}

/** The smallest canvas that holds every frame. */
export function canvasOf(frames: readonly Size[]): Size {
  const longest = (side: keyof Size): number =>
    frames.reduce((most, frame) => Math.max(most, frame[side]), 0);
  return { width: longest('width'), height: longest('height') };
}

/** A frame of a few bytes is loaded as a whole canvas. This admits 1080p frames of 32 bytes each. */
const MAX_CANVAS_PIXELS_PER_BYTE = 2 ** 16;

export function checkGrowth(format: string, loadedPixels: number, fileBytes: number): void {
  if (loadedPixels <= Math.max(MAX_BLANK_PIXELS, fileBytes * MAX_CANVAS_PIXELS_PER_BYTE)) return;
  throw new PixelwireError(
    'PW_LIMIT',
    `the frames of this ${format} file of ${fileBytes} bytes come to ${loadedPixels} pixels or more; load single ones with imageIndex`,
  );
}
