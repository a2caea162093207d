import type { PixelImage } from '../../../image/pixel-image';
import { commitRow } from '../../../kernels/floats/rows';
import { RUN_FLOATS, type FloatSpace } from '../../../kernels/floats/space';
import type { Rectangle } from '../../../params';
import type { FloatImage, RowStep } from './float-image';

/** Called once for each image. What it returns computes row `y`, and gives what `commit` gave. */
export type RowHook = (field: WholeField) => (y: number) => number;

/**
 * A field as users' hooks see it: all of it, with a frame on every side. Planes and rows are
 * offsets into `space.floats`.
 */
export class WholeField {
  readonly space: FloatSpace;
  readonly image: PixelImage;
  readonly channels: number;
  /** The distance between rows. */
  readonly stride: number;
  /** The distances between channels: in planes, and in reserved rows. */
  readonly steps: { planeStep: number; targetStep: number };
  /** The pixels that are computed. */
  readonly inner: Rectangle;
  /** The planes to read. Committed rows show in them at once, unless the hook asked to `keepPrevious`. */
  current: number;
  private initial?: number;

  constructor(private readonly field: FloatImage) {
    this.space = field.space;
    this.image = field.image;
    this.channels = field.channels;
    this.stride = field.stride;
    this.steps = { planeStep: field.planeStep, targetStep: field.stride + RUN_FLOATS };
    this.inner = field.inner;
    this.current = field.current;
  }

  /** The place of a pixel in a plane. */
  indexOf(x: number, y: number): number {
    return (y + 1) * this.stride + x + 1;
  }

  /** A row for each channel. */
  reserveRows(): number {
    return this.space.reserve(this.channels * this.steps.targetStep);
  }

  /** Leaves `current` as it is until the iteration ends. */
  keepPrevious(): void {
    this.current = this.field.reservePlanes();
  }

  /** Planes that hold the input throughout. */
  keepInitial(): number {
    return (this.initial = this.field.keepInitial());
  }

  /** A plane of the image's alpha, if it has one. */
  keepAlphas(): number | undefined {
    return this.field.keepAlphas();
  }

  /** Takes the inner pixels of row `y` from reserved rows, and gives the sum of their squared changes. */
  commit(rows: number, y: number): number {
    const { planeStep, targetStep } = this.steps;
    const { left, width } = this.inner;
    const row = this.field.current + this.indexOf(left, y);
    let squares = 0;
    for (let c = 0; c < this.channels; c++)
      squares += commitRow(this.space, rows + c * targetStep, row + c * planeStep, width);
    return squares;
  }

  /** @internal Runs `computeRow` as a step, and brings the planes up to date before each iteration. */
  asStep(computeRow: RowStep): RowStep {
    return (y) => {
      if (y === this.inner.top) this.beginIteration();
      computeRow(y);
    };
  }

  private beginIteration(): void {
    const { space, channels, stride, current, initial = current } = this;
    const { planeStep, current: latest } = this.field;
    if (current !== latest) space.floats.copyWithin(current, latest, latest + channels * planeStep);
    const bottom = planeStep - stride;
    for (let c = 0; c < channels; c++) {
      for (const planes of [initial, current]) {
        const plane = space.block(planes + c * planeStep, planeStep);
        plane.copyWithin(0, stride, 2 * stride).copyWithin(bottom, bottom - stride, bottom);
      }
    }
  }
}

export function rowStep(field: FloatImage, hook: RowHook): RowStep {
  const whole = new WholeField(field);
  return whole.asStep(hook(whole));
}
