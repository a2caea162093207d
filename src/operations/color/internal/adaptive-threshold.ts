import type { Context } from '../../../define/context';
import { samplesOf, type PixelImage, type Samples } from '../../../image/pixel-image';
import { mapInBands } from '../../../kernels/bands';
import { mean } from '../../filters/mean';

function compareWithSimd(source: Samples, means: Samples, slack: number, target: Samples): boolean {
  const boundedSlack = Math.min(Math.max(slack, -256), 256);
  let start = 0;
  return mapInBands(source, target, source.length, (simd) => (from, to, pixels) => {
    simd.write(to, means.subarray(start, start + pixels));
    simd.kernels.compareWithLimits(from, to, pixels, boundedSlack);
    start += pixels;
  });
}

/** White where a gray sample is at least the rounded mean of its window, less `offset`. */
export function adaptiveThreshold(
  gray: PixelImage,
  area: number,
  offset: number,
  { create, progress }: Context,
): PixelImage {
  const means = samplesOf(
    mean(gray, { areaWidth: area, areaHeight: area }, { onProgress: progress }),
  );
  const result = create({ ...gray, type: 'bilevel' });
  const [source, target] = [samplesOf(gray), samplesOf(result)];
  const slack = Math.floor(offset);
  if (gray.type === 'gray8' && compareWithSimd(source, means, slack, target)) return result;
  // The sign bit needs no branch, which noise would make the processor guess wrong.
  for (let i = 0; i < source.length; i++) target[i] = ~(source[i] + slack - means[i]) >>> 31;
  return result;
}
