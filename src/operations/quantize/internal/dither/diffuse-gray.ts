import type { Context } from '../../../../define/context';
import { narrow, toGray } from '../../../../image/convert';
import {
  samplesOf,
  type ImageType,
  type PixelImage,
  type Samples,
} from '../../../../image/pixel-image';
import { withSimd } from '../../../../kernels/simd';
import { levelValues } from '../palettes';
import { kernelSweeper, type ErrorRing, type Sweep } from './error-ring';

/** The type of a gray result of this many bits, and the sample that it holds for each level. */
export function grayLevels(bits: number): { type: ImageType; samples: Uint8Array } {
  return bits === 1
    ? { type: 'bilevel', samples: Uint8Array.of(0, 1) }
    : { type: 'gray8', samples: Uint8Array.from(levelValues(bits)) };
}

/** The nearest level's value and its sample in the result, by floor(2 v): levels are whole, so they meet at halves. */
interface NearestLevels {
  values: Float64Array;
  samples: Uint8Array;
}

function nearestLevels(bits: number): NearestLevels {
  const values = levelValues(bits);
  const { samples } = grayLevels(bits);
  const nearest = { values: new Float64Array(511), samples: new Uint8Array(511) };
  for (let level = 1; level < values.length; level++) {
    nearest.values.fill(values[level], values[level - 1] + values[level]);
    nearest.samples.fill(samples[level], values[level - 1] + values[level]);
  }
  return nearest;
}

function diffuseRow(
  source: Samples,
  target: Samples,
  errors: Float64Array,
  { size: { width }, offsets, weights }: ErrorRing,
  { y, x, direction, place }: Sweep,
  { values, samples }: NearestLevels,
): void {
  for (let left = width, i = y * width + x; left > 0; left--, i += direction, place += direction) {
    const sum = source[i] + errors[place];
    const value = sum < 0 ? 0 : sum > 255 ? 255 : sum;
    const halves = (value + value) | 0;
    const error = value - values[halves];
    target[i] = samples[halves];
    errors[place] = 0;
    for (let tap = 0; tap < offsets.length; tap++)
      errors[place + offsets[tap]] += error * weights[tap];
  }
}

export function diffuseGray(
  { alpha, ...image }: PixelImage,
  bits: number,
  ring: ErrorRing,
  context: Context,
): PixelImage {
  const source = samplesOf(narrow(toGray(image)));
  const result = context.create({ ...ring.size, type: grayLevels(bits).type });
  const [target, levels] = [samplesOf(result), nearestLevels(bits)];
  const done = withSimd((simd) => {
    const tables = [simd.put(levels.values), simd.put(levels.samples)] as const;
    ring.sweepRows(
      context.progress,
      kernelSweeper(simd, ring, source, target, 'gray', (...row) =>
        simd.kernels.diffuseToLevels(...row, ...tables),
      ),
    );
  });
  if (done) return result;
  const errors = new Float64Array(ring.places);
  ring.sweepRows(context.progress, (sweep) =>
    diffuseRow(source, target, errors, ring, sweep, levels),
  );
  return result;
}
