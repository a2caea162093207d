// Steps that call a function for each sample or pixel.
import { isFloat } from '../../../define/user-code';
import { describe, PixelwireError } from '../../../errors';
import { luma } from '../../../image/convert';
import { roundSample } from '../../../image/pixel-image';
import type { FloatImage, RowStep } from './float-image';
import { WholeField } from './row-hook';

/** Gives the next value of `current[ij]`. Its neighbours are at `ij ± 1` and `ij ± width`. */
export type ChannelHook = (
  ij: number,
  width: number,
  initial: Float32Array,
  current: Float32Array,
) => number;

/** Gives the next colour of pixel `ij` as 0xRRGGBB. For a gray image, the three planes are one. */
export type PixelHook = (
  ij: number,
  width: number,
  red0: Float32Array,
  green0: Float32Array,
  blue0: Float32Array,
  red: Float32Array,
  green: Float32Array,
  blue: Float32Array,
) => number;

/** Rounds and clamps three values of 0..255 into 0xRRGGBB. NaN stays NaN, so that a slip shows. */
export function packRgb(red: number, green: number, blue: number): number {
  if (Number.isNaN(red + green + blue)) return NaN;
  return (roundSample(red, 255) << 16) | (roundSample(green, 255) << 8) | roundSample(blue, 255);
}

function resultError(expected: string, got: unknown, x: number, y: number): PixelwireError {
  const hint = Number.isNaN(got)
    ? '; code that reads further than one pixel away needs a borderSize'
    : '';
  return new PixelwireError(
    'PW_PARAMETER',
    `the code must return ${expected}, got ${describe(got)} at (${x}, ${y})${hint}`,
  );
}

/** Red, green and blue. A gray image gives its one plane as all three. */
type Planes = Float32Array[];

/** Computes the inner pixels of row `y` into `next`. */
type HookRow = (y: number, initial: Planes, previous: Planes, next: Planes) => void;

/** A hook may read anywhere, so it gets a copy of the whole field as each iteration finds it. */
function stepOnCopies(field: FloatImage, computeRow: HookRow): RowStep {
  const { space, channels, planeStep } = field;
  const whole = new WholeField(field);
  const initialAt = whole.keepInitial();
  whole.keepPrevious();
  const planesAt = (offset: number): Planes =>
    [0, 1, 2].map((c) => space.block(offset + (c % channels) * planeStep, planeStep));
  let [initial, previous, next]: Planes[] = [];
  return whole.asStep((y) => {
    // Views are made late, since each reservation may move the space.
    if (!next) [initial, previous, next] = [initialAt, whole.current, field.current].map(planesAt);
    computeRow(y, initial, previous, next);
  });
}

export function channelStep(field: FloatImage, hook: ChannelHook): RowStep {
  return stepOnCopies(field, (y, initials, previous, nexts) => {
    const { stride, inner } = field;
    const start = field.indexOf(inner.left, y);
    for (let c = 0; c < field.channels; c++) {
      const [initial, current, next] = [initials[c], previous[c], nexts[c]];
      for (let ij = start, end = start + inner.width; ij < end; ij++) {
        const value = hook(ij, stride, initial, current);
        if (!isFloat(value)) throw resultError('a finite number', value, (ij % stride) - 1, y);
        next[ij] = value;
      }
    }
  });
}

export function pixelStep(field: FloatImage, hook: PixelHook): RowStep {
  return stepOnCopies(field, (y, [red0, green0, blue0], [red, green, blue], next) => {
    const { stride, inner, channels } = field;
    const [nextRed, nextGreen, nextBlue] = next;
    const start = field.indexOf(inner.left, y);
    for (let ij = start, end = start + inner.width; ij < end; ij++) {
      const color = hook(ij, stride, red0, green0, blue0, red, green, blue);
      if (!isFloat(color)) throw resultError('a colour as 0xRRGGBB', color, (ij % stride) - 1, y);
      if (channels === 1) {
        nextRed[ij] = luma((color >> 16) & 255, (color >> 8) & 255, color & 255);
      } else {
        nextRed[ij] = (color >> 16) & 255;
        nextGreen[ij] = (color >> 8) & 255;
        nextBlue[ij] = color & 255;
      }
    }
  });
}
