import { alphaOf, bytesPerSample, channelCount, type PixelImage } from '../image/pixel-image';
import { commitRow } from '../kernels/floats/rows';
import { SampleRows, type Conversion } from '../kernels/floats/samples';
import { RUN_FLOATS, type FloatSpace, type JointChannels } from '../kernels/floats/space';
import type { Rectangle } from '../params';

const WIDE_SAMPLES: Conversion = {
  toFloat: (sample) => sample / 257,
  toSample: (value) => value * 257,
};

/** Computes one row of all channels, and gives the sum of its squared changes. Rows come top down. */
export type RowStep = (y: number) => number;

/**
 * An image while it diffuses: a plane of floats, 0..255, for each channel. Each plane has a frame
 * of one sample that repeats its edge. A step reserves what else it needs before `load`.
 */
export class Field {
  readonly channels: number;
  /** The distance between rows. */
  readonly stride: number;
  readonly steps: JointChannels;
  /** The pixels that are computed. */
  readonly inner: Rectangle;
  current: number;
  /** Where steps write: `current` itself, unless one asked to `keepPrevious`. */
  private next: number;
  private initial?: number;
  private alphas?: number;
  private readonly rows: SampleRows;

  constructor(
    readonly space: FloatSpace,
    readonly image: PixelImage,
    borderSize: number,
    conversion = bytesPerSample(image) === 2 ? WIDE_SAMPLES : undefined,
  ) {
    const [width, height] = [image.width - 2 * borderSize, image.height - 2 * borderSize];
    const size = width > 0 && height > 0 ? { width, height } : { width: 0, height: 0 };
    this.inner = { left: borderSize, top: borderSize, ...size };
    this.channels = channelCount(image);
    this.stride = image.width + 2;
    const planeStep = this.stride * (image.height + 2);
    this.steps = { planeStep, targetStep: this.stride + RUN_FLOATS };
    this.current = this.next = this.reservePlanes();
    this.rows = new SampleRows(space, image.width, planeStep, conversion);
  }

  /** The place of a pixel in a plane. */
  indexOf(x: number, y: number): number {
    return (y + 1) * this.stride + x + 1;
  }

  /** A row for each channel, `steps.targetStep` apart. */
  reserveRows(): number {
    return this.space.reserve(this.channels * this.steps.targetStep);
  }

  /** Leaves `current` as it is until the iteration ends. */
  keepPrevious(): void {
    this.next = this.reservePlanes();
  }

  /** Planes that hold the input throughout. */
  keepInitial(): number {
    return (this.initial ??= this.reservePlanes());
  }

  /** A plane of the image's alpha, if it has one. */
  keepAlphas(): number | undefined {
    if (this.image.alpha) this.alphas ??= this.space.reserve(this.steps.planeStep);
    return this.alphas;
  }

  load(): void {
    const { image, space, current, alphas } = this;
    for (let y = 0; y < image.height; y++) this.rows.load(image, y, current + this.indexOf(0, y));
    this.repeatEdges();
    for (const copy of [this.next, this.initial ?? current]) {
      if (copy !== current)
        space.floats.copyWithin(copy, current, current + this.channels * this.steps.planeStep);
    }
    const alpha = alphaOf(image);
    if (!alpha || alphas === undefined) return;
    const plane = space.block(alphas, this.steps.planeStep).fill(0);
    for (let y = 0, i = 0; y < image.height; y++) {
      for (let at = this.indexOf(0, y), x = 0; x < image.width; x++) plane[at + x] = alpha[i++];
    }
  }

  /** Takes the inner pixels of row `y` from reserved rows, and gives the sum of their squared changes. */
  commit(rows: number, y: number): number {
    const { planeStep, targetStep } = this.steps;
    let squares = 0;
    for (
      let c = 0, at = this.indexOf(this.inner.left, y);
      c < this.channels;
      c++, at += planeStep
    ) {
      const source = rows + c * targetStep;
      squares += commitRow(this.space, source, this.current + at, this.next + at, this.inner.width);
    }
    return squares;
  }

  endIteration(): void {
    [this.current, this.next] = [this.next, this.current];
    this.repeatEdges();
  }

  /** Fills `target` with the current floats, laid out like the image's samples. */
  interleave(target: Float32Array): Float32Array {
    const { channels, image } = this;
    const { floats } = this.space;
    for (let y = 0; y < image.height; y++) {
      for (let c = 0; c < channels; c++) {
        const row = this.current + c * this.steps.planeStep + this.indexOf(0, y);
        for (let x = 0, i = y * image.width * channels + c; x < image.width; x++, i += channels)
          target[i] = floats[row + x];
      }
    }
    return target;
  }

  store(target: PixelImage): void {
    for (let y = 0; y < target.height; y++)
      this.rows.store(this.current + this.indexOf(0, y), target, y);
  }

  private reservePlanes(): number {
    return this.space.reserve(this.channels * this.steps.planeStep);
  }

  private repeatEdges(): void {
    const { stride } = this;
    const { planeStep } = this.steps;
    for (let c = 0; c < this.channels; c++) {
      const plane = this.space.block(this.current + c * planeStep, planeStep);
      const bottom = planeStep - stride;
      for (let row = stride; row < bottom; row += stride) {
        plane[row] = plane[row + 1];
        plane[row + stride - 1] = plane[row + stride - 2];
      }
      plane.copyWithin(0, stride, 2 * stride).copyWithin(bottom, bottom - stride, bottom);
    }
  }
}
