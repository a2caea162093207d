// One component of a picture, from its coefficients to rows with a sample for each pixel.
import type { Simd } from '../../../kernels/simd';
import type { Rectangle } from '../../../params';
import { mcuSize, type Component, type Picture } from '../frame';
import { BLOCK_ORDER } from '../tables';
import { inverseBasis } from './bases';
import type { Coefficients } from './coefficients';
import { detailMeter } from './detail';

/** Kernels read and write a little before and after a row. */
const MARGIN_BYTES = 16;
/** libjpeg smooths only rows that are longer than this. */
const SHORTEST_ROW = 2;

/** The MCUs to transform, and by how much their pixels are reduced. */
export interface Window {
  mcus: Rectangle;
  reduction: number;
}

/** A component along one axis. */
interface Axis {
  /** Samples from each block. */
  size: number;
  /** The samples and the pixels of an MCU. */
  samples: number;
  pixels: number;
  /** The samples from the picture's edge to its other edge. */
  length: number;
}

/** A subsampled component is reduced less, which takes the place of stretching it. */
function axisOf(side: number, mcuSide: number, blocks: number, reduction: number): Axis {
  const pixels = mcuSide / reduction;
  let size = 8 / reduction;
  while (size < 8 && pixels % (2 * size * blocks) === 0) size *= 2;
  const samples = size * blocks;
  return { size, samples, pixels, length: Math.ceil((side * samples) / mcuSide) };
}

function stretchOf({ samples, pixels }: Axis): number {
  return pixels / samples;
}

function stepsOf(table: Buffer): Uint16Array {
  const steps = new Uint16Array(64);
  BLOCK_ORDER.forEach((place, k) => {
    steps[place] = table.length > 64 ? table.readUInt16BE(2 * k) : table[k];
  });
  return steps;
}

/** Keeps the samples of the last two rows of MCUs, since smoothing reaches from one into the other. */
export class ComponentRows {
  private readonly blocks: Component;
  private readonly x: Axis;
  private readonly y: Axis;
  private readonly isSmoothed: boolean;
  private readonly steps: number;
  private readonly measure?: (blocks: number) => number;
  private readonly rowBasis: number;
  private readonly columnBasis: number;
  /** The samples in a row of the window that lie inside the picture. */
  private readonly count: number;
  private readonly stride: number;
  private readonly ring: number;
  private readonly stretched: number;

  constructor(
    private readonly simd: Simd,
    { frame, quantization }: Picture,
    private readonly index: number,
    private readonly window: Window,
  ) {
    const { mcus, reduction } = window;
    const mcu = mcuSize(frame);
    const { across, down } = (this.blocks = frame.components[index]);
    const x = (this.x = axisOf(frame.width, mcu.width, across, reduction));
    const y = (this.y = axisOf(frame.height, mcu.height, down, reduction));
    const isDoubledAtMost = [x, y].every((axis) => [1, 2].includes(stretchOf(axis)));
    this.isSmoothed = isDoubledAtMost && (stretchOf(x) === 1 || x.length > SHORTEST_ROW);
    const steps = stepsOf(quantization[index]);
    this.steps = simd.put(steps);
    const kept = { width: x.size, height: y.size };
    if (reduction > 1) this.measure = detailMeter(simd, steps, kept, mcus.width * across);
    this.rowBasis = simd.put(inverseBasis(x.size, x.size * reduction === 16));
    this.columnBasis = simd.put(inverseBasis(y.size, y.size * reduction === 16));
    this.count = Math.min(mcus.width * x.samples, x.length - mcus.left * x.samples);
    this.stride = mcus.width * x.samples + MARGIN_BYTES;
    this.ring = simd.reserve(MARGIN_BYTES + 2 * y.samples * this.stride) + MARGIN_BYTES;
    this.stretched = simd.reserve(mcus.width * x.pixels);
  }

  /** The detail in the window's part of each row of MCUs in turn, for each pixel of one MCU. */
  detailOf(coefficients: Coefficients, mcuRow: number): number {
    const { across, down } = this.blocks;
    const { left } = this.window.mcus;
    let detail = 0;
    for (let row = mcuRow * down; row < (mcuRow + 1) * down; row++)
      detail += this.measure?.(coefficients.at(this.index, left * across, row)) ?? 0;
    return detail / (64 * across * down);
  }

  transform(coefficients: Coefficients, mcuRow: number): void {
    const { x, y, index } = this;
    const { left, width } = this.window.mcus;
    const { across, down } = this.blocks;
    for (let row = mcuRow * down; row < (mcuRow + 1) * down; row++) {
      this.simd.kernels.jpegInverseDct(
        coefficients.at(index, left * across, row),
        width * across,
        this.steps,
        this.samplesAt(row * y.size),
        this.stride,
        this.rowBasis,
        x.size,
        this.columnBasis,
        y.size,
      );
    }
  }

  /** The address of the window's part of this row of pixels. It holds until the next call. */
  pixelsAt(row: number): number {
    const { x, y, count, stretched } = this;
    const { kernels } = this.simd;
    const nearest = Math.floor((row * y.samples) / y.pixels);
    const near = this.samplesAt(nearest);
    const isWider = x.pixels > x.samples;
    const isLower = row % 2;
    if (this.isSmoothed && y.pixels > y.samples) {
      const far = this.samplesAt(Math.max(0, Math.min(y.length - 1, nearest - 1 + 2 * isLower)));
      if (isWider) kernels.jpegSmoothAcross(near, far, count, stretched, 8, 7);
      else kernels.jpegSmoothDown(near, far, count, stretched, 1 + isLower);
    } else if (!isWider) return near;
    else if (this.isSmoothed) kernels.jpegSmoothAcross(near, near, count, stretched, 4, 8);
    else kernels.jpegRepeatAcross(near, count, stretched, x.samples, x.pixels);
    return stretched;
  }

  private samplesAt(row: number): number {
    return this.ring + (row % (2 * this.y.samples)) * this.stride;
  }
}
