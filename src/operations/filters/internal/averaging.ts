// In a filter that averages, colour counts by its alpha, and the alpha is smoothed too. The plain loops
// take one weighted plane after another. The kernels take weighted pixels, which are made as they go:
// an f32 for each channel times alpha / max, then one for the alpha.
import type { Context } from '../../../define/context';
import { filterWeightedByAlpha } from '../../../image/alpha';
import { gridOf } from '../../../image/border';
import { toDirect } from '../../../image/convert';
import {
  alphaOf,
  channelCount,
  createAlpha,
  maxSample,
  samplesOf,
  viewSamples,
  type PixelImage,
  type Samples,
} from '../../../image/pixel-image';
import { withSimd, type Simd } from '../../../kernels/simd';
import {
  checkBorderValue,
  filterChannels,
  type BorderRule,
  type Filter,
  type Pass,
} from './neighborhood';

/** With `alpha`, the kernels work on weighted pixels. */
export interface LinearPass extends Pass<Samples> {
  alpha?: { source: Samples; target: Samples };
}

/** Two ways to the same pixels. `simd` is left out where the kernels do not suit. */
export interface LinearFilter {
  simd?: (simd: Simd, pass: LinearPass, border: BorderRule) => void;
  plain: Filter;
}

/** The channels of a pixel as the kernels get it, and the bytes of each. */
export function kernelLayoutOf({ source, alpha }: LinearPass): { channels: number; size: number } {
  if (alpha) return { channels: source.channels + 1, size: Float32Array.BYTES_PER_ELEMENT };
  return { channels: source.channels, size: source.samples.BYTES_PER_ELEMENT };
}

function runSimd({ simd: run }: LinearFilter, pass: LinearPass, border: BorderRule): boolean {
  return run !== undefined && withSimd((simd) => run(simd, pass, border));
}

/** Filters each channel by itself. Alpha stays as it is. */
export function filterUnweighted(
  image: PixelImage,
  rule: BorderRule,
  context: Context,
  filter: LinearFilter,
): PixelImage {
  return filterChannels(image, rule, context, (pass, border) => {
    if (!runSimd(filter, pass, border)) filter.plain(pass, border);
  });
}

function filterPlanes(
  image: PixelImage,
  result: PixelImage,
  rule: BorderRule,
  context: Context,
  filter: Filter,
): PixelImage {
  const { width, height } = image;
  const planes = channelCount(image) + 1;
  let finished = 0;
  const progress = (fraction: number): void => context.progress((finished + fraction) / planes);
  return filterWeightedByAlpha(image, result, (samples, isAlpha) => {
    const target = new Float32Array(samples.length);
    // A constant border is opaque.
    const borderValue = isAlpha ? maxSample(image) : rule.borderValue;
    const source = { samples, width, height, channels: 1 };
    filter({ source, target, progress }, { border: rule.border, borderValue });
    finished++;
    return target;
  });
}

export function filterByAveraging(
  input: PixelImage,
  rule: BorderRule,
  context: Context,
  filter: LinearFilter,
): PixelImage {
  const source = alphaOf(input);
  if (!source) return filterUnweighted(input, rule, context, filter);
  checkBorderValue(input, rule);
  const image = toDirect(input);
  const result = { ...context.create(image), alpha: createAlpha(image) };
  const pass = {
    source: gridOf(image),
    target: samplesOf(result),
    alpha: { source, target: viewSamples(result.alpha, source.BYTES_PER_ELEMENT) },
    progress: context.progress,
  };
  return runSimd(filter, pass, rule)
    ? result
    : filterPlanes(image, result, rule, context, filter.plain);
}
