import type { Context } from '../../define/context';
import { simdCost } from '../../define/cost';
import { defineOperation } from '../../define/operation';
import { filterWeightedByAlpha } from '../../image/alpha';
import { copyPixels, directTypeOf, toDirect } from '../../image/convert';
import {
  bytesPerPixel,
  bytesPerSample,
  channelCount,
  createAlpha,
  isOpaque,
  samplesOf,
  type PixelImage,
} from '../../image/pixel-image';
import { checkPixels } from '../../limits';
import { anyOf, choice, integer, type Param } from '../../params';
import { resampleBanded } from './internal/resampling/banded';
import { FILTER_NAMES } from './internal/resampling/filters';
import { resamplePlain } from './internal/resampling/plain';
import {
  FITS,
  isUnchanged,
  needsOfResampling,
  planResampling,
  type Plan,
  type Side,
} from './internal/resampling/plan';
import { resampleWeighted } from './internal/resampling/weighted';
import {
  BYTES_PER_WEIGHT,
  exactWeights,
  fixedWeights,
  MAX_FIXED_TAPS,
} from './internal/resampling/weights';

function weightCount({ horizontal, vertical }: Plan): number {
  return horizontal.to * horizontal.taps + vertical.to * vertical.taps;
}

function resampleOpaque(
  image: PixelImage,
  result: PixelImage,
  plan: Plan,
  { progress }: Context,
): void {
  const isFixed =
    bytesPerSample(image) === 1 &&
    Math.max(plan.horizontal.taps, plan.vertical.taps) <= MAX_FIXED_TAPS;
  if (isFixed && resampleBanded(image.data, result.data, plan, progress)) return;
  resamplePlain(samplesOf(image), samplesOf(result), {
    plan,
    channels: channelCount(image),
    weightsOf: isFixed ? fixedWeights : exactWeights,
    progress,
  });
}

function resampleWithAlpha(
  image: PixelImage,
  result: PixelImage,
  plan: Plan,
  context: Context,
): PixelImage {
  if (resampleWeighted(image, result, plan, context.progress)) return result;
  const planes = channelCount(image) + 1;
  let planesDone = 0;
  const progress = (fraction: number): void => context.progress((planesDone + fraction) / planes);
  return filterWeightedByAlpha(image, result, (plane) => {
    const scaled = new Float32Array(result.width * result.height);
    resamplePlain(plane, scaled, { plan, channels: 1, weightsOf: exactWeights, progress });
    planesDone++;
    return scaled;
  });
}

function side(name: string): Param<Side, Side, 'optional'> {
  return integer({
    min: 1,
    optional: true,
    unit: 'px',
    takesPercent: true,
    placeholder: 'keep the aspect ratio',
    help: `The ${name} of the result. Give it in pixels, or as a percentage of the image's ${name}, such as \`50%\`.`,
  });
}

export const resample = defineOperation({
  id: 'resample',
  paletteLabel: 'resize',
  summary: 'Resizes the image smoothly.',
  help: `Give a width, a height or both. With only one of them, the image keeps its shape.

Neighbouring pixels are blended, so a bilevel image becomes gray and a paletted image becomes RGB. To keep the type and the hard edges, use \`pw-scale-replication\`.`,
  label: '{width}×{height}',
  starters: { width: 320 },
  params: {
    width: side('width'),
    height: side('height'),
    filter: choice(FILTER_NAMES, {
      default: 'triangle',
      help: 'How pixels are blended. `lanczos3` is the sharpest, but it makes slight halos at edges. `mitchell` makes fewer halos. `triangle` (bilinear) and `hermite` are quick. `box` is a plain average. `bell` and `b-spline` are soft.',
    }),
    fit: choice(FITS, {
      default: 'fill',
      choiceLabels: { fill: 'stretch', inside: 'fit inside', cover: 'cover and crop' },
      help: 'This applies when both sides are given. `fill` stretches the image to that size. `inside` keeps the aspect ratio, so one side may be shorter. `cover` keeps the aspect ratio and crops to the middle.',
    }),
  },
  rules: [anyOf('width', 'height')],
  needs: needsOfResampling,
  cost(image: PixelImage, params) {
    const plan = planResampling(image, params);
    const passes = plan.work / (image.width * image.height);
    return (
      simdCost(0.15 + 0.06 * passes)(image) +
      weightCount(plan) / 2e4 +
      (plan.horizontal.from + plan.horizontal.to) / 2e4
    );
  },
  workingBytes(image, params) {
    const plan = planResampling(image, params);
    const { horizontal, vertical } = plan;
    checkPixels(horizontal.to, vertical.to);
    const pixels =
      2 * image.width * image.height + plan.halfwayPixels + horizontal.to * vertical.to;
    const pixelBytes = bytesPerPixel({ type: directTypeOf(image) }) + (image.alpha ? 8 : 0);
    const rowOfSums = 3 * Float64Array.BYTES_PER_ELEMENT * Math.max(horizontal.from, horizontal.to);
    return pixels * pixelBytes + weightCount(plan) * BYTES_PER_WEIGHT + rowOfSums;
  },
  apply(input, params, context) {
    const plan = planResampling(input, params, context.excerpt);
    const { horizontal, vertical } = plan;
    const image = toDirect(input);
    if (isUnchanged(horizontal) && isUnchanged(vertical)) return copyPixels(image, context.create);
    const result = context.create({ type: image.type, width: horizontal.to, height: vertical.to });
    if (image.alpha && !isOpaque(image.alpha))
      return resampleWithAlpha(image, result, plan, context);
    resampleOpaque(image, result, plan, context);
    return image.alpha ? { ...result, alpha: createAlpha(result).fill(255) } : result;
  },
});
