import { copyInto } from '../image/copy';
import { bufferOf } from '../image/pixel-image';
import { withSimd, type Simd } from './simd';

// A multiple of 16 pixels. Input and output of one band stay in the processor's cache.
const BAND_PIXELS = 16384;

/** Turns the `pixels` at one address into those at another. */
export type BandKernel = (source: number, target: number, pixels: number) => void;

/**
 * Runs a pixel-by-pixel kernel from `source` to `target`, which may be the same memory.
 * `prepare` puts the kernel's tables. False means that the plain loop must do the work.
 */
export function mapInBands(
  source: ArrayBufferView,
  target: ArrayBufferView,
  pixels: number,
  prepare: (simd: Simd) => BandKernel,
): boolean {
  const [input, output] = [bufferOf(source), bufferOf(target)];
  const [inputStep, outputStep] = [input.length / pixels, output.length / pixels];
  return withSimd((simd) => {
    const kernel = prepare(simd);
    const [from, to] = [inputStep, outputStep].map((step) => simd.reserve(step * BAND_PIXELS));
    const memory = Buffer.from(simd.memory);
    for (let start = 0; start < pixels; start += BAND_PIXELS) {
      const count = Math.min(BAND_PIXELS, pixels - start);
      copyInto(memory, from, input.subarray(start * inputStep, (start + count) * inputStep));
      kernel(from, to, count);
      copyInto(output, start * outputStep, memory.subarray(to, to + count * outputStep));
    }
  });
}
