import type { Context } from '../../../../define/context';
import type { Samples, Size } from '../../../../image/pixel-image';
import type { Kernels } from '../../../../kernels/signatures';
import type { Simd } from '../../../../kernels/simd';
import { checkJobBytes } from '../../../../limits';
import type { Tap } from './templates';

/** Four 32-bit floats, in the widest layout. */
const ERROR_BYTES = 16;

/** One row's visit. */
export interface Sweep {
  y: number;
  /** The column to start at, and +1 or −1. */
  x: number;
  direction: number;
  /** The first pixel's place in the ring. */
  place: number;
}

/**
 * Plans where the errors that wait for their pixels are kept: a ring of as many rows as the template
 * spans, with margins that catch the error which leaves the image. Places are counted in pixels.
 */
export class ErrorRing {
  readonly places: number;
  readonly weights: Float32Array;
  /** From a pixel's place to each tap's, during the current sweep. */
  readonly offsets: Int32Array;
  private readonly taps: Tap[];
  private readonly margin: number;
  private readonly rows: number;

  constructor(
    readonly size: Size,
    taps: Tap[],
    private readonly serpentine: boolean,
  ) {
    this.taps = taps.filter(
      ({ dx, dy, weight }) => weight !== 0 && Math.abs(dx) < size.width && dy < size.height,
    );
    this.margin = Math.max(0, ...this.taps.map(({ dx }) => Math.abs(dx)));
    this.rows = 1 + Math.max(0, ...this.taps.map(({ dy }) => dy));
    this.places = this.rows * (size.width + 2 * this.margin);
    checkJobBytes(this.places * ERROR_BYTES, 'error diffusion');
    this.weights = Float32Array.from(this.taps, ({ weight }) => weight);
    this.offsets = new Int32Array(this.taps.length);
  }

  sweepRows(progress: Context['progress'], visit: (sweep: Sweep) => void): void {
    const { width, height } = this.size;
    const rowStart = (y: number): number =>
      (y % this.rows) * (width + 2 * this.margin) + this.margin;
    for (let y = 0; y < height; y++) {
      progress(y / height);
      const [x, direction] = this.serpentine && y % 2 === 1 ? [width - 1, -1] : [0, 1];
      this.taps.forEach(({ dx, dy }, tap) => {
        this.offsets[tap] = rowStart(y + dy) - rowStart(y) + dx * direction;
      });
      visit({ y, x, direction, place: rowStart(y) + x });
    }
  }
}

const LAYOUTS = { gray: { channels: 1, errorBytes: 8 }, color: { channels: 3, errorBytes: 16 } };

/** Passes each row through a kernel. */
export function kernelSweeper(
  simd: Simd,
  ring: ErrorRing,
  source: Samples,
  target: Samples,
  layout: keyof typeof LAYOUTS,
  kernel: Kernels['diffuseToPalette'],
): (sweep: Sweep) => void {
  const { width } = ring.size;
  const { channels, errorBytes } = LAYOUTS[layout];
  const [from, to] = [simd.reserve(channels * width), simd.reserve(width)];
  const [offsets, weights] = [simd.put(ring.offsets), simd.put(ring.weights)];
  const errors = simd.reserve(ring.places * errorBytes);
  simd.bytes(errors, ring.places * errorBytes).fill(0);
  return ({ y, x, direction, place }) => {
    simd.write(from, source.subarray(channels * y * width, channels * (y + 1) * width));
    simd.write(offsets, ring.offsets);
    const start = [from + channels * x, to + x, errors + place * errorBytes] as const;
    kernel(...start, width, direction, offsets, weights, ring.weights.length);
    simd.read(to, target.subarray(y * width, (y + 1) * width));
  };
}
