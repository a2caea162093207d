// From pixels to quantized coefficients: the plain form of the kernels' `jpeg-from-rgb.ts` and `jpeg-forward-dct.ts`.
import type { PixelImage } from '../../../image/pixel-image';
import type { Progress } from '../../codec';
import { COLUMN_SHIFT, forwardWeight, quantizationScales, SAMPLE_SCALE } from '../dct';
import { mcuSize, paddedBlocks, type Picture } from '../frame';

/** One component's blocks, padded to whole MCUs: row by row, 64 coefficients each in `BLOCK_ORDER`. */
export interface Coefficients {
  values: Int16Array;
  columns: number;
}

/** JFIF's weights of red, green and blue in Y, Cb and Cr, and what centres each on 0. */
const YCC_WEIGHTS = [
  [9798, 19235, 3735, -128 << 15],
  [-5529, -10855, 16384, 0],
  [16384, -13720, -2664, 0],
];
const WEIGHT_SHIFT = 15 - Math.log2(SAMPLE_SCALE);
/** Added to a 32-bit float, it leaves no fraction. */
const SHIFTER = 2 ** 23 + 2 ** 22;
/** For each frequency, its weights in the first four samples. */
const WEIGHTS = Int32Array.from({ length: 32 }, (_, i) => forwardWeight(i >> 2, i & 3));

/** Adds one component of a row of pixels to `sums`, `step` pixels to each. The last pixel repeats. */
function addRow(image: PixelImage, y: number, index: number, step: number, sums: Int32Array): void {
  const { width, data } = image;
  const [channels, apart] = image.type === 'gray8' ? [1, 0] : [3, 1];
  const [red, green, blue, offset] = YCC_WEIGHTS[index];
  const start = Math.min(y, image.height - 1) * width;
  for (let x = 0, end = step * sums.length, halving = step - 1; x < end; x++) {
    const at = channels * (start + Math.min(x, width - 1));
    sums[x >> halving] +=
      red * data[at] + green * data[at + apart] + blue * data[at + 2 * apart] + offset;
  }
}

/** Eight samples, `step` apart, to the sums for their eight frequencies. */
function dct(samples: Int32Array, at: number, step: number, sums: Int32Array): void {
  for (let parity = 0, sign = 1; parity < 2; parity++, sign = -1) {
    const a = samples[at] + sign * samples[at + 7 * step];
    const b = samples[at + step] + sign * samples[at + 6 * step];
    const c = samples[at + 2 * step] + sign * samples[at + 5 * step];
    const d = samples[at + 3 * step] + sign * samples[at + 4 * step];
    for (let w = 4 * parity; w < 32; w += 8)
      sums[w >> 2] = a * WEIGHTS[w] + b * WEIGHTS[w + 1] + c * WEIGHTS[w + 2] + d * WEIGHTS[w + 3];
  }
}

/** Eight rows of samples to a row of blocks. */
function transformBand(band: Int32Array, scales: Float32Array, target: Int16Array): void {
  const [width, sums] = [band.length / 8, new Int32Array(8)];
  for (let x = 0; x < width; x++) {
    dct(band, x, width, sums);
    for (let v = 0; v < 8; v++)
      band[v * width + x] = (sums[v] + (1 << (COLUMN_SHIFT - 1))) >> COLUMN_SHIFT;
  }
  for (let x = 0; x < width; x += 8) {
    for (let v = 0; v < 8; v++) {
      dct(band, v * width + x, 1, sums);
      for (let u = 0; u < 8; u++) {
        const place = 8 * v + 4 * (u & 1) + (u >> 1);
        const scaled = Math.fround(Math.fround(sums[u]) * scales[place]);
        target[8 * x + place] = Math.fround(scaled + SHIFTER) - SHIFTER;
      }
    }
  }
}

/** Each component of a `gray8` or `rgb24` image. Subsampling averages 2×1 or 2×2 pixels. */
export function transform(
  image: PixelImage,
  { frame, quantization }: Omit<Picture, 'scans'>,
  progress?: Progress,
): Coefficients[] {
  const mcu = mcuSize(frame);
  return frame.components.map(({ across, down }, index) => {
    const [stepX, stepY] = [mcu.width / (8 * across), mcu.height / (8 * down)];
    const shift = WEIGHT_SHIFT + Math.log2(stepX * stepY);
    const { columns, rows } = paddedBlocks(frame, index);
    const scales = quantizationScales(quantization[index]);
    const [values, band] = [new Int16Array(64 * columns * rows), new Int32Array(64 * columns)];
    for (let row = 0; row < rows; row++) {
      band.fill(1 << (shift - 1));
      for (let y = 0; y < 8 * stepY; y++) {
        const start = 8 * columns * Math.floor(y / stepY);
        addRow(image, 8 * stepY * row + y, index, stepX, band.subarray(start, start + 8 * columns));
      }
      for (let i = 0; i < band.length; i++) band[i] >>= shift;
      transformBand(band, scales, values.subarray(row * band.length));
      progress?.((index + row / rows) / frame.components.length);
    }
    return { values, columns };
  });
}
