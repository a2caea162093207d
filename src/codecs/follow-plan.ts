// From the pixels that a decoder gives to the picture that was asked for.
import type { Excerpt } from '../image/excerpt';
import type { PixelImage } from '../image/pixel-image';
import { crop } from '../operations/geometry/crop';
import { axesOf, orient } from '../operations/geometry/internal/orient';
import { resample } from '../operations/geometry/resample';
import { scaleReplication } from '../operations/geometry/scale-replication';
import type { Decoded, LoadPlan } from './codec';
import { LOAD_SCALING } from './plan';

/** Along one side: the decoded pixels that cover a stretch, and how far they reach out before it. */
function cover(
  start: number,
  length: number,
  reduction: number,
  isReversed: boolean,
): { first: number; count: number; overhang: number } {
  const first = Math.floor(start / reduction);
  const end = Math.ceil((start + length) / reduction);
  const overhang = isReversed ? end * reduction - start - length : start - first * reduction;
  return { first, count: end - first, overhang };
}

/** The upright pixels of the plan's crop, still reduced, and where they lie in that crop. */
export function cutAndOrient(
  { image: stored, origin = [0, 0], reduction = 1 }: Decoded,
  { region, orientation, crop: { width, height } }: LoadPlan,
): { image: PixelImage; excerpt: Excerpt } {
  const { swap, reverseX, reverseY } = axesOf(orientation);
  const x = cover(region.left - origin[0], region.width, reduction, reverseX);
  const y = cover(region.top - origin[1], region.height, reduction, reverseY);
  const part =
    stored.width === x.count && stored.height === y.count
      ? stored
      : crop(stored, { left: x.first, top: y.first, width: x.count, height: y.count });
  const [left, top] = swap ? [-y.overhang, -x.overhang] : [-x.overhang, -y.overhang];
  return {
    image: orient(part, orientation),
    excerpt: { whole: { width, height }, left, top, reduction },
  };
}

export function followPlan(decoded: Decoded, plan: LoadPlan): PixelImage {
  const { image, excerpt } = cutAndOrient(decoded, plan);
  const { size } = plan;
  if (image.width === size.width && image.height === size.height) return image;
  return plan.keepsType && (image.type === 'bilevel' || image.type === 'paletted8')
    ? scaleReplication(image, size)
    : resample(image, { ...size, ...LOAD_SCALING }, { excerpt });
}
