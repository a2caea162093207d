// From pixels to quantized DCT coefficients.
import type { PixelImage } from '../../image/pixel-image';
import type { Frame } from './frame';
import { ZIGZAG } from './tables';

/** One component's blocks, padded to whole MCUs: row by row, 64 coefficients each in zigzag order. */
export interface Coefficients {
  values: Int16Array;
  columns: number;
}

/** JFIF's weights of red, green and blue in Y, Cb and Cr. */
const YCC_WEIGHTS = [
  [0.299, 0.587, 0.114],
  [-0.168736, -0.331264, 0.5],
  [0.5, -0.418688, -0.081312],
];

/** The eight-point DCT of Arai, Agui and Nakajima, in place. Its results are left scaled by `gain`. */
function dct(block: Float32Array, at: number, step: number): void {
  const x0 = block[at];
  const x1 = block[at + step];
  const x2 = block[at + 2 * step];
  const x3 = block[at + 3 * step];
  const x4 = block[at + 4 * step];
  const x5 = block[at + 5 * step];
  const x6 = block[at + 6 * step];
  const x7 = block[at + 7 * step];
  const outer = x0 + x7 + (x3 + x4);
  const inner = x1 + x6 + (x2 + x5);
  const outerGap = x0 + x7 - (x3 + x4);
  const evenTurn = (x1 + x6 - (x2 + x5) + outerGap) * Math.SQRT1_2;
  block[at] = outer + inner;
  block[at + 4 * step] = outer - inner;
  block[at + 2 * step] = outerGap + evenTurn;
  block[at + 6 * step] = outerGap - evenTurn;

  const low = x3 - x4 + (x2 - x5);
  const high = x1 - x6 + (x0 - x7);
  const middle = (x2 - x5 + (x1 - x6)) * Math.SQRT1_2;
  const common = (low - high) * 0.382683433;
  const lowTurn = 0.5411961 * low + common;
  const highTurn = 1.306562965 * high + common;
  block[at + step] = x0 - x7 + middle + highTurn;
  block[at + 7 * step] = x0 - x7 + middle - highTurn;
  block[at + 5 * step] = x0 - x7 - middle + lowTurn;
  block[at + 3 * step] = x0 - x7 - middle - lowTurn;
}

function gain(frequency: number): number {
  return frequency === 0 ? Math.sqrt(8) : 4 * Math.cos((frequency * Math.PI) / 16);
}

/** Fills `line` with one component of a row of pixels, centred on 0. The last pixel repeats. */
function readLine(
  { type, width, data }: PixelImage,
  y: number,
  index: number,
  line: Float32Array,
): void {
  if (type === 'gray8') {
    for (let x = 0, at = y * width; x < width; x++) line[x] = data[at++] - 128;
  } else {
    const [red, green, blue] = YCC_WEIGHTS[index];
    const offset = index === 0 ? -128 : 0;
    for (let x = 0, at = 3 * y * width; x < width; x++, at += 3)
      line[x] = red * data[at] + green * data[at + 1] + blue * data[at + 2] + offset;
  }
  line.fill(line[width - 1], width);
}

/** Adds each run of `stepX` values to row `row` of the blocks that lie one after another in `band`. */
function addLine(line: Float32Array, stepX: number, band: Float32Array, row: number): void {
  for (let x = 0, at = 8 * row; at < band.length; at += 64) {
    for (let i = 0; i < 8; i++, x += stepX)
      band[at + i] += stepX === 1 ? line[x] : line[x] + line[x + 1];
  }
}

function transformBand(band: Float32Array, scales: Float32Array, target: Int16Array): void {
  for (let at = 0; at < band.length; at += 64) {
    for (let i = 0; i < 8; i++) dct(band, at + 8 * i, 1);
    for (let i = 0; i < 8; i++) dct(band, at + i, 8);
    // Made positive, so that truncating rounds: Math.round is several times slower.
    for (let k = 0; k < 64; k++)
      target[at + k] = ((band[at + ZIGZAG[k]] * scales[k] + 16384.5) | 0) - 16384;
  }
}

/** Component `index` of a `gray8` or `rgb24` image. Subsampling averages 2×1 or 2×2 pixels. */
export function transform(
  image: PixelImage,
  frame: Frame,
  index: number,
  steps: Buffer,
): Coefficients {
  const [luma, { across, down }] = [frame.components[0], frame.components[index]];
  const [stepX, stepY] = [luma.across / across, luma.down / down];
  const columns = across * Math.ceil(image.width / (8 * luma.across));
  const rows = down * Math.ceil(image.height / (8 * luma.down));
  const scales = Float32Array.from(
    ZIGZAG,
    (place, k) => 1 / (steps[k] * gain(place >> 3) * gain(place & 7) * stepX * stepY),
  );
  const values = new Int16Array(64 * columns * rows);
  const [line, band] = [new Float32Array(8 * columns * stepX), new Float32Array(64 * columns)];
  for (let row = 0; row < rows; row++) {
    band.fill(0);
    for (let y = 0; y < 8 * stepY; y++) {
      readLine(image, Math.min(8 * stepY * row + y, image.height - 1), index, line);
      addLine(line, stepX, band, Math.floor(y / stepY));
    }
    transformBand(band, scales, values.subarray(row * band.length));
  }
  return { values, columns };
}
