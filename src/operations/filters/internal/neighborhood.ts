// What the neighbourhood filters share: their parameters, and the way from an image to a grid and back.
import type { Context } from '../../../define/context';
import { parameterError } from '../../../errors';
import { BORDERS, gridOf, type Border, type Grid } from '../../../image/border';
import { directTypeOf, toDirect } from '../../../image/convert';
import { maxSample, samplesOf, type PixelImage, type Samples } from '../../../image/pixel-image';
import type { Values } from '../../../image/values';
import { choice, integer } from '../../../params';

/** The samples of a window this wide and high can still be counted in 32 bits. */
const MAX_AREA_SIDE = 32767;

export const borderParams = {
  border: choice(BORDERS, {
    default: 'replicate',
    advanced: true,
    choiceLabels: {
      replicate: 'the edge pixels',
      reflect: 'a mirror image',
      wrap: 'the opposite side',
      constant: 'a fixed value',
    },
    label: 'Outside the image',
    help: 'What the filter sees outside the image. `replicate` repeats the pixels at the edge. `reflect` mirrors the image. `wrap` uses the opposite side. `constant` uses one fixed value.',
  }),
  borderValue: integer({
    min: 0,
    max: 65535,
    default: 0,
    advanced: true,
    shownWhen: { border: ['constant'] },
    label: 'Fixed value',
    help: 'The value of every sample outside the image. It can be up to 255, or up to 65535 for a 16-bit image.',
  }),
};

const areaSide = {
  min: 1,
  max: MAX_AREA_SIDE,
  odd: true,
  default: 3,
  unit: 'px',
  slider: [1, 31],
} as const;

export const areaParams = {
  areaWidth: integer({
    ...areaSide,
    label: 'Window width',
    help: 'The width of the window around each pixel. Larger values have a stronger effect.',
  }),
  areaHeight: integer({
    ...areaSide,
    label: 'Window height',
    help: 'The height of the window around each pixel. Larger values have a stronger effect.',
  }),
  ...borderParams,
};

export const AREA_LABEL = '{areaWidth}×{areaHeight}';

export type BorderRule = { border: Border; borderValue: number };

/** A window of odd sides, centred on each pixel in turn. */
export interface Area {
  areaWidth: number;
  areaHeight: number;
}

export type Neighborhood = Area & BorderRule;

/** One run of a filter. `target` has the layout and the element type of the source's samples. */
export interface Pass<T extends Values = Values> {
  source: Grid<T>;
  target: T;
  progress: Context['progress'];
}

export type Filter<T extends Values = Values> = (pass: Pass<T>, border: BorderRule) => void;

export function checkBorderValue(image: PixelImage, { borderValue }: BorderRule): void {
  const max = maxSample({ type: directTypeOf(image) });
  if (borderValue <= max) return;
  const expected = `a whole number from 0 to ${max} for this ${image.type} image`;
  throw parameterError('borderValue', expected, borderValue);
}

function filterSamples(
  image: PixelImage,
  border: BorderRule,
  { create, progress }: Context,
  filter: Filter<Samples>,
): PixelImage {
  const result = create(image);
  filter({ source: gridOf(image), target: samplesOf(result), progress }, border);
  return result;
}

/** Filters each channel of the image as gray or RGB. Alpha stays as it is. */
export function filterChannels(
  image: PixelImage,
  border: BorderRule,
  context: Context,
  filter: Filter<Samples>,
): PixelImage {
  checkBorderValue(image, border);
  return filterSamples(toDirect(image), border, context, filter);
}

/** For a filter that picks one of the window's samples, so that `bilevel` can stay `bilevel`. */
export function filterByPicking(
  image: PixelImage,
  rule: BorderRule,
  context: Context,
  filter: Filter<Samples>,
): PixelImage {
  if (image.type !== 'bilevel') return filterChannels(image, rule, context, filter);
  checkBorderValue(image, rule);
  const borderValue = Math.round(rule.borderValue / 255);
  return filterSamples(image, { border: rule.border, borderValue }, context, filter);
}
