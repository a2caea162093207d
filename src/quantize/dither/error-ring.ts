import type { Size } from '../../image/pixel-image';
import { checkJobBytes } from '../../limits';
import type { Context } from '../../operation/context';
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
