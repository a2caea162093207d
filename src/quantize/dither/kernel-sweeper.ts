import type { Samples } from '../../image/pixel-image';
import type { Simd } from '../../kernels/simd';
import type { ErrorRing, Sweep } from './error-ring';

const LAYOUTS = {
  diffuseToLevels: { channels: 1, errorBytes: 8 },
  diffuseToPalette: { channels: 3, errorBytes: 16 },
};

/** Passes each row through a kernel. `tables` are the addresses that it takes last. */
export function kernelSweeper(
  simd: Simd,
  ring: ErrorRing,
  source: Samples,
  target: Samples,
  kernel: keyof typeof LAYOUTS,
  ...tables: number[]
): (sweep: Sweep) => void {
  const { width } = ring.size;
  const { channels, errorBytes } = LAYOUTS[kernel];
  const [from, to] = [simd.reserve(channels * width), simd.reserve(width)];
  const [offsets, weights] = [simd.put(ring.offsets), simd.put(ring.weights)];
  const errors = simd.reserve(ring.places * errorBytes);
  simd.bytes(errors, ring.places * errorBytes).fill(0);
  return ({ y, x, direction, place }) => {
    simd.write(from, source.subarray(channels * y * width, channels * (y + 1) * width));
    simd.write(offsets, ring.offsets);
    const start = [from + channels * x, to + x, errors + place * errorBytes];
    simd.call(kernel, ...start, width, direction, offsets, weights, ring.weights.length, ...tables);
    simd.read(to, target.subarray(y * width, (y + 1) * width));
  };
}
