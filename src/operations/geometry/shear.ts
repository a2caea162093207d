import { defineOperation } from '../../define/operation';
import { filterWeightedByAlpha } from '../../image/alpha';
import { copyPixels, toDirect } from '../../image/convert';
import { channelCount, samplesOf, type Size } from '../../image/pixel-image';
import type { Values } from '../../image/values';
import { number } from '../../params';
import { shearWeighted } from './internal/shear-weighted';

// Rounds the new width up, but not for the last bits of a tangent.
const ALMOST_ONE = 0.999999;

/** `shiftOf` tells how many pixels a row moves right. Whole samples are rounded. */
function shiftRows(
  source: Values,
  { width, height }: Size,
  target: Values,
  shiftOf: (y: number) => number,
): void {
  const channels = source.length / (width * height);
  const [length, targetLength] = [width * channels, target.length / height];
  const rounding = target instanceof Float32Array ? 0 : 0.5;
  target.fill(0);
  for (let y = 0; y < height; y++) {
    const shift = shiftOf(y);
    const whole = Math.floor(shift);
    const part = shift - whole;
    const row = y * length;
    const start = y * targetLength + whole * channels;
    const spills = whole * channels + length < targetLength;
    for (let c = 0; c < channels; c++) {
      let before = 0;
      for (let i = c; i < length; i += channels) {
        const here = source[row + i];
        target[start + i] = here + part * (before - here) + rounding;
        before = here;
      }
      if (spills) target[start + length + c] = part * before + rounding;
    }
  }
}

export const shear = defineOperation({
  id: 'shear',
  paletteLabel: 'shear / slant',
  summary: 'Slants the image sideways, so that upright lines lean.',
  help: 'The result is wider than the input. Its new corners are black, or transparent if the image has alpha. Neighbouring pixels are blended, so a bilevel image becomes gray and a paletted image becomes RGB. To straighten a view that was taken at an angle, use `pw-perspective`.',
  label: '{angle}°',
  params: {
    angle: number({
      above: -90,
      below: 90,
      default: 0,
      unit: '°',
      slider: [-60, 60],
      help: 'A positive angle moves the bottom to the right. A negative angle moves the top to the right.',
    }),
  },
  apply(input, { angle }, context) {
    const image = toDirect(input);
    if (angle === 0) return copyPixels(image, context.create);
    const { type, height } = image;
    const slope = Math.abs(Math.tan((angle * Math.PI) / 180));
    const width = Math.floor(image.width + height * slope + ALMOST_ONE);
    const result = context.create({ type, width, height });

    const shiftOf = (y: number): number => (angle > 0 ? y : height - y) * slope;
    if (shearWeighted(image, result, shiftOf, context.progress)) return result;

    const rows = height * (image.alpha ? channelCount(image) + 1 : 1);
    let rowsDone = 0;
    const countedShiftOf = (y: number): number => {
      context.progress(rowsDone++ / rows);
      return shiftOf(y);
    };
    if (!image.alpha) {
      shiftRows(samplesOf(image), image, samplesOf(result), countedShiftOf);
      return result;
    }
    return filterWeightedByAlpha(image, result, (plane) => {
      const shifted = new Float32Array(width * height);
      shiftRows(plane, image, shifted, countedShiftOf);
      return shifted;
    });
  },
});
