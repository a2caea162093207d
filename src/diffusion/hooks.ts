// Steps that call a function for each sample or pixel.
import { describe, PixelwireError } from '../errors';
import { roundSample } from '../image/pixel-image';
import { luma } from '../image/steps';
import { isFloat } from '../operation/user-code';
import type { Field, RowStep } from './field';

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

function planeOf({ space, steps, channels }: Field, planes: number, channel: number): Float32Array {
  return space.block(planes + (channel % channels) * steps.planeStep, steps.planeStep);
}

export function channelStep(field: Field, hook: ChannelHook): RowStep {
  const { space, stride, inner, steps } = field;
  const [initialPlanes, rows] = [field.keepInitial(), field.reserveRows()];
  field.keepPrevious();
  return (y) => {
    const start = field.indexOf(inner.left, y);
    for (let c = 0; c < field.channels; c++) {
      const [initial, current] = [initialPlanes, field.current].map((at) => planeOf(field, at, c));
      const row = space.block(rows + c * steps.targetStep, inner.width);
      for (let i = 0; i < row.length; i++) {
        const value = hook(start + i, stride, initial, current);
        if (!isFloat(value)) throw resultError('a finite number', value, inner.left + i, y);
        row[i] = value;
      }
    }
    return field.commit(rows, y);
  };
}

export function pixelStep(field: Field, hook: PixelHook): RowStep {
  const { space, stride, inner, channels } = field;
  const { targetStep } = field.steps;
  const [initialPlanes, rows] = [field.keepInitial(), field.reserveRows()];
  field.keepPrevious();
  return (y) => {
    const start = field.indexOf(inner.left, y);
    const [red0, green0, blue0] = [0, 1, 2].map((c) => planeOf(field, initialPlanes, c));
    const [red, green, blue] = [0, 1, 2].map((c) => planeOf(field, field.current, c));
    const row = space.block(rows, channels * targetStep);
    for (let i = 0; i < inner.width; i++) {
      const color = hook(start + i, stride, red0, green0, blue0, red, green, blue);
      if (!isFloat(color)) throw resultError('a colour as 0xRRGGBB', color, inner.left + i, y);
      if (channels === 1) {
        row[i] = luma((color >> 16) & 255, (color >> 8) & 255, color & 255);
      } else {
        row[i] = (color >> 16) & 255;
        row[i + targetStep] = (color >> 8) & 255;
        row[i + 2 * targetStep] = color & 255;
      }
    }
    return field.commit(rows, y);
  };
}
