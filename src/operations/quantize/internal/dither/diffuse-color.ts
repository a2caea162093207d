// Error diffusion to a palette. Both paths work in 32-bit floats, and search for the whole colour
// nearest to the pixel's value; what that rounding leaves out is handed on with the error.
import type { Context } from '../../../../define/context';
import { withSimd } from '../../../../kernels/simd';
import { NearestColor, preparePalette } from '../nearest';
import { packColor } from '../packed-color';
import { kernelSweeper, type ErrorRing, type Sweep } from './error-ring';

const { fround } = Math;

export interface DiffusionJob {
  rgb: Uint8Array;
  palette: Uint8Array;
  ring: ErrorRing;
  indices: Uint8Array;
}

function clamp(sum: number): number {
  return sum < 0 ? 0 : sum > 255 ? 255 : fround(sum);
}

/** To the even number on a tie, as the kernel does. */
function toWhole(value: number): number {
  return (fround(value + 2 ** 23) - 2 ** 23) | 0;
}

function diffuseRow(
  { rgb, palette, ring, indices }: DiffusionJob,
  { y, x, direction, place }: Sweep,
  errors: Float32Array,
  nearest: NearestColor,
): void {
  const {
    offsets,
    weights,
    size: { width },
  } = ring;
  for (let left = width, i = y * width + x; left > 0; left--, i += direction, place += direction) {
    const red = clamp(rgb[3 * i] + errors[3 * place]);
    const green = clamp(rgb[3 * i + 1] + errors[3 * place + 1]);
    const blue = clamp(rgb[3 * i + 2] + errors[3 * place + 2]);
    errors[3 * place] = errors[3 * place + 1] = errors[3 * place + 2] = 0;
    const index = nearest.indexOf(packColor(toWhole(red), toWhole(green), toWhole(blue)));
    indices[i] = index;
    const redError = fround(red - palette[3 * index]);
    const greenError = fround(green - palette[3 * index + 1]);
    const blueError = fround(blue - palette[3 * index + 2]);
    for (let tap = 0; tap < offsets.length; tap++) {
      const at = 3 * (place + offsets[tap]);
      errors[at] += fround(redError * weights[tap]);
      errors[at + 1] += fround(greenError * weights[tap]);
      errors[at + 2] += fround(blueError * weights[tap]);
    }
  }
}

export function diffuseColor(job: DiffusionJob, progress: Context['progress']): void {
  const { rgb, palette, ring, indices } = job;
  const done = withSimd((simd) => {
    preparePalette(simd, palette);
    ring.sweepRows(
      progress,
      kernelSweeper(simd, ring, rgb, indices, 'color', simd.kernels.diffuseToPalette),
    );
  });
  if (done) return;
  const [errors, nearest] = [new Float32Array(3 * ring.places), new NearestColor(palette)];
  ring.sweepRows(progress, (sweep) => diffuseRow(job, sweep, errors, nearest));
}
