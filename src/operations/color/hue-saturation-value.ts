// In the hexcone model a channel is V (1 − S depth). Its depth runs from 0 for the strongest channel
// to 1 for the weakest, and the three depths are the hue, so no angle needs to be worked out.
import { defineOperation } from '../../define/operation';
import { toRgb } from '../../image/convert';
import type { Samples } from '../../image/pixel-image';
import { number } from '../../params';
import { mapColors, move } from './internal/point';

interface Adjustment {
  hue: number | undefined;
  saturation: number;
  value: number;
}

/** The depth of the channel that is strongest at the hue `peak`. */
function depthAt(hue: number, peak: number): number {
  const distance = Math.abs(((hue - peak + 540) % 360) - 180);
  return Math.min(Math.max(distance / 60 - 1, 0), 1);
}

/** `move` as base + gain × v. */
function lineOf(percent: number, top: number): [base: number, gain: number] {
  return [move(0, percent, top), 1 - Math.abs(percent) / 100];
}

/** Both are free of branches, which noise would make the processor guess wrong. */
const larger = (a: number, b: number): number => a - ((a - b) & ((a - b) >> 31));
const smaller = (a: number, b: number): number => b + ((a - b) & ((a - b) >> 31));

function adjust(source: Samples, target: Samples, { hue, saturation, value }: Adjustment): void {
  const [saturationBase, saturationGain] = lineOf(saturation, 1);
  const [valueBase, valueGain] = lineOf(value, source.BYTES_PER_ELEMENT === 1 ? 255 : 65535);
  const [redDepth, greenDepth, blueDepth] = [0, 120, 240].map((peak) => depthAt(hue ?? 0, peak));
  const keepsHue = hue === undefined;
  for (let i = 0; i < source.length; i += 3) {
    const red = source[i];
    const green = source[i + 1];
    const blue = source[i + 2];
    const high = larger(larger(red, green), blue);
    const spread = high - smaller(smaller(red, green), blue);
    const newHigh = valueBase + valueGain * high;
    const newSpread = newHigh * (saturationBase + (saturationGain * spread) / (high || 1));
    // Storing cuts the fraction off, so the half rounds.
    const top = newHigh + 0.5;
    if (keepsHue) {
      const gain = newSpread / (spread || 1);
      target[i] = top - gain * (high - red);
      target[i + 1] = top - gain * (high - green);
      target[i + 2] = top - gain * (high - blue);
    } else {
      target[i] = top - newSpread * redDepth;
      target[i + 1] = top - newSpread * greenDepth;
      target[i + 2] = top - newSpread * blueDepth;
    }
  }
}

const BAND_SAMPLES = 3 * 16384;
const PERCENT = { min: -100, max: 100, default: 0, unit: '%' } as const;

export const hueSaturationValue = defineOperation({
  id: 'hue-saturation-value',
  paletteLabel: 'hue, saturation',
  summary: 'Makes colours stronger, paler, lighter or darker, or tints the image in one hue.',
  help: 'Gray and bilevel images become RGB. Gray pixels stay gray unless you give a hue. For a sepia look, use a gray image with a hue of 35 and a saturation of 30.',
  params: {
    hue: number({
      min: 0,
      max: 359,
      optional: true,
      unit: '°',
      placeholder: 'keep each hue',
      help: 'Gives every pixel this hue. 0 is red, 120 is green and 240 is blue.',
    }),
    saturation: number({
      ...PERCENT,
      help: 'Values above 0 make colours stronger. Values below 0 make them paler, and −100 makes them gray.',
    }),
    value: number({
      ...PERCENT,
      label: 'Brightness',
      help: 'Values above 0 make the image brighter, and values below 0 make it darker. The hue and the saturation stay the same.',
    }),
  },
  inPlace: true,
  apply(input, adjustment, { create, progress }) {
    const adjustInBands = (source: Samples, target: Samples): void => {
      for (let start = 0; start < source.length; start += BAND_SAMPLES) {
        progress(start / source.length);
        adjust(source.subarray(start, start + BAND_SAMPLES), target.subarray(start), adjustment);
      }
    };
    return mapColors(input.type === 'paletted8' ? input : toRgb(input), adjustInBands, create);
  },
});
