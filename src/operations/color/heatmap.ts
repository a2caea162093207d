import { isUint8Array } from 'node:util/types';
import { defineOperation } from '../../define/operation';
import { parameterError, PixelwireError } from '../../errors';
import { toDirect } from '../../image/convert';
import { createImage } from '../../image/pixel-image';
import { choice, colors, integer, number, type Point } from '../../params';
import { gradientOf, SCALE_NAMES, stopsOf } from './internal/color-scales';
import { acceptSensorData, isTextOfNumbers, layOut } from './internal/readings';

/** The places of the lowest and the highest value, and how many values are not finite. */
function survey(values: ArrayLike<number>): { low: number; high: number; missing: number } {
  let [low, high, missing] = [-1, -1, 0];
  let [lowest, highest] = [Infinity, -Infinity];
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (!Number.isFinite(value)) {
      missing++;
      continue;
    }
    if (value < lowest) [lowest, low] = [value, i];
    if (value > highest) [highest, high] = [value, i];
  }
  if (low >= 0) return { low, high, missing };
  throw new PixelwireError('PW_INPUT', `expected numbers, but all ${missing} values are missing`);
}

function toLevels(values: ArrayLike<number>, min: number, max: number, levels: Uint8Array): void {
  const span = max - min;
  for (let i = 0; i < levels.length; i++) {
    const level = (255 * (values[i] - min)) / span + 0.5;
    levels[i] = !Number.isFinite(values[i]) ? 0 : level >= 255 ? 255 : level > 0 ? level : 0;
  }
}

/** A warm spot in a room, as a 32×24 thermal sensor sees it. */
const SAMPLE = Array.from({ length: 32 * 24 }, (_, i) => {
  const [x, y] = [i % 32, i >> 5];
  return 20 + x / 16 + 14 * Math.exp(-((x - 19) ** 2 + (y - 11) ** 2) / 40);
});

export const heatmap = defineOperation({
  id: 'heatmap',
  paletteLabel: 'thermal heatmap',
  summary: 'Turns numbers, such as the temperatures from a thermal sensor, into a picture.',
  help: `Each number becomes one pixel. The lowest value gets the first colour of the scale, and the highest value gets the last. A sensor has few pixels, so enlarge the result with \`pw-resample\`.

The automatic range changes from frame to frame. Set both ends of the range if a colour should always mean the same value.

A missing value, such as \`null\` or \`NaN\`, gets the first colour and causes a warning.`,
  takes:
    'A list of numbers or a typed array (set the width), a list of rows, `{data, width, height}`, or a gray image. The numbers may also come as JSON or CSV text. Of a colour image, the brightness is used. A Buffer is read as an image file, or as one number for each byte if the width is set.',
  gives: 'An `rgb24` image, or a `gray8` image for the colours `gray`.',
  reports: {
    heatmap:
      'The range that was used (`min`, `max`), the extreme values (`lowest`, `highest`), and their places as `[x, y]` (`lowestAt`, `highestAt`).',
  },
  label: '{colors}',
  panes: 'after',
  starters: { customColors: ['#0033cc', '#ffee00', '#cc0000'] },
  sampleInput: { data: SAMPLE, width: 32, height: 24 },
  params: {
    colors: choice([...SCALE_NAMES, 'gray', 'custom'], {
      default: 'inferno',
      label: 'Colours',
      help: 'The colour scale. `inferno` runs from black through red to yellow, like a thermal camera. `turbo` is a rainbow. `gray` runs from black to white.',
    }),
    customColors: colors({
      minItems: 2,
      maxItems: 256,
      label: 'Your colours',
      shownWhen: { colors: ['custom'] },
      help: 'The colours from the lowest value to the highest, at even distances.',
    }),
    min: number({
      optional: true,
      label: 'Range from',
      placeholder: 'the lowest value',
      help: 'This value and all lower values get the first colour.',
    }),
    max: number({
      optional: true,
      label: 'Range to',
      placeholder: 'the highest value',
      help: 'This value and all higher values get the last colour.',
    }),
    width: integer({
      min: 1,
      optional: true,
      unit: 'px',
      placeholder: 'only for a plain list',
      help: 'The number of values in one row of a plain list. It is 8 for an AMG8833 sensor, and 32 for an MLX90640.',
    }),
  },
  accept: acceptSensorData,
  isFile: (value, { width }) =>
    typeof value === 'string'
      ? !isTextOfNumbers(value)
      : isUint8Array(value) && width === undefined,
  apply(data, params, { create, report, warn }) {
    if (params.min !== undefined && params.max !== undefined && params.max <= params.min)
      throw parameterError('max', `above min, which is ${params.min}`, params.max);
    const { values, width, height } = layOut(data, params.width);
    const { low, high, missing } = survey(values);
    if (missing > 0) warn('Some values are missing. They get the first colour of the scale.');
    const [lowest, highest] = [values[low], values[high]];
    const min = params.min ?? Math.min(lowest, params.max ?? Infinity);
    const max = params.max ?? Math.max(highest, min);
    const pointOf = (i: number): Point => [i % width, Math.floor(i / width)];
    report('heatmap', {
      min,
      max,
      lowest,
      highest,
      lowestAt: pointOf(low),
      highestAt: pointOf(high),
    });

    const scale = params.colors;
    const levels = (scale === 'gray' ? create : createImage)({ type: 'gray8', width, height });
    toLevels(values, min, max, levels.data);
    if (scale === 'gray') return levels;
    const palette = gradientOf(scale === 'custom' ? params.customColors : stopsOf(scale));
    return toDirect({ ...levels, type: 'paletted8', palette }, create);
  },
});
