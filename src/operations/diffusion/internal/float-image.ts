import { borderIndex } from '../../../image/border';
import {
  bytesPerSample,
  channelCount,
  directType,
  type PixelImage,
} from '../../../image/pixel-image';
import { commitRow } from '../../../kernels/floats/rows';
import { SampleRows, type Conversion } from '../../../kernels/floats/samples';
import type { FloatSpace } from '../../../kernels/floats/space';
import type { Rectangle } from '../../../params';

const WIDE_SAMPLES: Conversion = {
  toFloat: (sample) => sample / 257,
  toSample: (value) => value * 257,
};
const VECTOR_FLOATS = 4;

/**
 * Takes the inner pixels of row `y` through one iteration, in place. Rows come top down. Row `y + 1`
 * is not yet changed, but the rows above may be further on, so a step keeps what it needs of them.
 */
export type RowStep = (y: number) => void;

export interface FloatImageOptions {
  borderSize: number;
  /** Holds only so many rows at a time. By default, all. */
  keptRows?: number;
  /** Rows are aligned, and have room for the kernels to reach past their ends. */
  isPadded: boolean;
  conversion?: Conversion;
}

/**
 * An image while it diffuses: a plane of floats, 0..255, for each channel. Each plane has a frame
 * of one sample, whose sides repeat the rows' ends. A step reserves what else it needs before `load`.
 */
export class FloatImage {
  readonly channels: number;
  /** The distance between rows. */
  readonly stride: number;
  /** The distance between channels. */
  readonly planeStep: number;
  /** The pixels that are computed. */
  readonly inner: Rectangle;
  readonly current: number;
  private readonly keptRows: number;
  private readonly samples: SampleRows;
  /** A row as it was before a step, while its change is measured. */
  private readonly before: number;
  private initial?: number;
  private scratch?: number;
  private alphas?: { plane: number; image: PixelImage; samples: SampleRows };

  constructor(
    readonly space: FloatSpace,
    readonly image: PixelImage,
    options: FloatImageOptions,
  ) {
    const { borderSize, keptRows = image.height + 2, isPadded } = options;
    const { conversion = bytesPerSample(image) === 2 ? WIDE_SAMPLES : undefined } = options;
    const [width, height] = [image.width - 2 * borderSize, image.height - 2 * borderSize];
    const size = width > 0 && height > 0 ? { width, height } : { width: 0, height: 0 };
    this.inner = { left: borderSize, top: borderSize, ...size };
    this.channels = channelCount(image);
    const vectors = Math.ceil(image.width / VECTOR_FLOATS) + 2;
    this.stride = isPadded ? vectors * VECTOR_FLOATS : image.width + 2;
    this.keptRows = keptRows;
    this.planeStep = this.stride * keptRows;
    this.current = this.reservePlanes();
    this.samples = new SampleRows(space, image.width, this.planeStep, conversion);
    this.before = space.reserve(this.channels * image.width);
  }

  /** The place of a pixel in a plane. For a row outside the image, that of the nearest inside. */
  indexOf(x: number, y: number): number {
    const row = borderIndex(y, this.image.height, 'replicate');
    return ((row + 1) % this.keptRows) * this.stride + x + 1;
  }

  /** They start so that the first pixel, after the frame, is aligned. */
  reservePlanes(count = this.channels): number {
    return this.space.reserve(count * this.planeStep + VECTOR_FLOATS) + VECTOR_FLOATS - 1;
  }

  /** Planes that hold the input throughout. */
  keepInitial(): number {
    return (this.initial ??= this.reservePlanes());
  }

  /** One block for all steps, which run in turn, so that it stays in the cache. All ask for the same length. */
  shareScratch(length: number): number {
    return (this.scratch ??= this.space.reserve(length));
  }

  /** A plane of the image's alpha, if it has one. */
  keepAlphas(): number | undefined {
    const { width, height, alpha } = this.image;
    if (!alpha) return undefined;
    this.alphas ??= {
      plane: this.reservePlanes(1),
      image: { type: directType(1, bytesPerSample(this.image)), width, height, data: alpha },
      samples: new SampleRows(this.space, width),
    };
    return this.alphas.plane;
  }

  load(y: number): void {
    const { current, initial, alphas, planeStep } = this;
    const at = this.indexOf(0, y);
    this.samples.load(this.image, y, current + at);
    this.repeatEnds(current + at);
    if (alphas) {
      alphas.samples.load(alphas.image, y, alphas.plane + at);
      this.repeatEnds(alphas.plane + at, 1);
    }
    if (initial === undefined) return;
    for (let c = 0, row = at - 1; c < this.channels; c++, row += planeStep)
      this.space.floats.copyWithin(initial + row, current + row, current + row + this.stride);
  }

  store(y: number, target: PixelImage): void {
    this.samples.store(this.current + this.indexOf(0, y), target, y);
  }

  advance(y: number, step: RowStep): void {
    step(y);
    this.repeatEnds(this.current + this.indexOf(0, y));
  }

  /** Like `advance`, and gives the sum of the squared changes. */
  advanceMeasuring(y: number, step: RowStep): number {
    this.remember(y);
    this.advance(y, step);
    return this.remember(y);
  }

  /** Copies row `y` to `before`, and gives the sum of its squared differences from what was there. */
  private remember(y: number): number {
    const { left, width } = this.inner;
    const row = this.current + this.indexOf(left, y);
    let squares = 0;
    for (let c = 0; c < this.channels; c++)
      squares += commitRow(this.space, row + c * this.planeStep, this.before + c * width, width);
    return squares;
  }

  private repeatEnds(row: number, planes = this.channels): void {
    const { floats } = this.space;
    const { width } = this.image;
    for (let c = 0; c < planes; c++, row += this.planeStep) {
      floats[row - 1] = floats[row];
      floats[row + width] = floats[row + width - 1];
    }
  }
}
