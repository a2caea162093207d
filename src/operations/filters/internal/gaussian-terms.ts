// Over its window, a Gaussian is very nearly a constant plus three cosines, and the sum of the samples
// under a cosine can be carried from one position to the next (Sugimoto and Kamata, 2015).
//
// Each cosine keeps its sum and that sum's slope. With `change` the sample that enters less the one
// that leaves, a step is: slope −= stiffness × sum; sum += slope + gain × change.
import type { Border } from '../../../image/border';
import type { Size } from '../../../image/pixel-image';
import type { BorderRule } from './neighborhood';
import { slideAlong, type Slide } from './sliding-window';

const COSINES = 3;
/** The constant's sum, then a sum and a slope for each cosine. */
export const STATE_LENGTH = 1 + 2 * COSINES;
/** Less cuts off more of the tails; more leaves three cosines too few to follow the curve. */
const RADIUS_IN_SIGMAS = 3.5;

export interface GaussianAxis extends Slide {
  /** The constant's gain, then a gain and a stiffness for each cosine. */
  factors: Float32Array;
  /** For each position of `first`, its weight in each part of the first state. */
  firstWeights: Float32Array;
}

function gaussianAlong(size: number, sigma: number, border: Border): GaussianAxis {
  const radius = Math.max(Math.floor(RADIUS_IN_SIGMAS * sigma), COSINES);
  const period = 2 * radius + 1;
  const slide = slideAlong(size, period, border);
  const curve = Array.from({ length: period }, (_, i) =>
    Math.exp(-(((i - radius) / sigma) ** 2) / 2),
  );
  const transformAt = (frequency: number): number =>
    curve.reduce((sum, height, i) => sum + height * Math.cos(frequency * (i - radius)), 0);

  const factors = [1 / period];
  const parts = [slide.fold(() => 1 / period)];
  for (let k = 1; k <= COSINES; k++) {
    const frequency = (2 * Math.PI * k) / period;
    const amplitude = (2 * transformAt(frequency)) / (period * transformAt(0));
    const cosine = (offset: number): number => amplitude * Math.cos(frequency * offset);
    factors.push(cosine(radius), (2 * Math.sin(frequency / 2)) ** 2);
    parts.push(
      slide.fold(cosine),
      slide.fold((offset) => cosine(offset) - cosine(offset + 1)),
    );
  }
  const firstWeights = new Float32Array(slide.first.length * STATE_LENGTH).map(
    (_, i) => parts[i % STATE_LENGTH][Math.floor(i / STATE_LENGTH)],
  );
  return { ...slide, factors: Float32Array.from(factors), firstWeights };
}

export interface GaussianPlan {
  across: GaussianAxis;
  down: GaussianAxis;
  borderValue: number;
}

export function planGaussian(
  { width, height }: Size,
  sigma: number,
  { border, borderValue }: BorderRule,
): GaussianPlan {
  const [across, down] = [width, height].map((size) => gaussianAlong(size, sigma, border));
  return { across, down, borderValue };
}
