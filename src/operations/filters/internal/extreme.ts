// The minimum and the maximum, in a time that hardly depends on the window.
import type { Context } from '../../../define/context';
import { simdCost } from '../../../define/cost';
import { borderIndex } from '../../../image/border';
import type { PixelImage, Samples } from '../../../image/pixel-image';
import { arrayLike, largestOf } from '../../../image/values';
import { hasSimd, withSimd, type Simd } from '../../../kernels/simd';
import { filterByPicking, type Area, type Neighborhood, type Pass } from './neighborhood';
import { eachSimdTile } from './simd-tiles';
import { isThreeByThree, pickFromThreeByThree } from './small-window';
import { eachTile, paddingCost, planBands } from './tiles';

type Extreme = 'minimum' | 'maximum';

function extremeSimd(
  simd: Simd,
  pass: Pass<Samples>,
  neighborhood: Neighborhood,
  extreme: Extreme,
): void {
  const { areaWidth, areaHeight, border, borderValue } = neighborhood;
  const { width, channels } = pass.source;
  const size = pass.target.BYTES_PER_ELEMENT;
  const [step, radius] = [channels * size, (areaWidth - 1) / 2];
  // Rows are padded sideways only after the vertical pass, which leaves it less to do.
  const bands = planBands(pass.source, { ...neighborhood, areaWidth: 1 });
  const workStride = 16 * Math.ceil((width * step) / 16);
  const work = simd.reserve((areaHeight + 1) * workStride);
  const line = simd.reserve((width + 2 * radius) * step);
  const constant = simd.put(arrayLike(pass.target, channels).fill(borderValue));
  // For each byte of the left margin and then the right, the address that it is filled from.
  const margins = new Int32Array(2 * radius * step).map((_, i) => {
    const pixel = Math.floor(i / step);
    const x = borderIndex(pixel - radius + (pixel < radius ? 0 : width), width, border);
    return (x < 0 ? constant : line + (radius + x) * step) + (i % step);
  });
  // Bit 0 stands for the maximum, and bit 1 for 16-bit samples.
  const kind = 2 * (size - 1) + Number(extreme === 'maximum');
  const layout = [width * step, step, areaWidth, areaHeight] as const;
  const memory = [work, workStride, line, simd.put(margins)] as const;
  eachSimdTile(simd, pass, bands, (band, results, { height: rows }) =>
    simd.kernels.slideExtreme(band, results, rows, ...layout, ...memory, kind),
  );
}

/** Free of branches, which noise would defeat. */
function lesser(a: number, b: number): number {
  return b + ((a - b) & ((a - b) >> 31));
}

/**
 * Replaces each of the first `count` values with the least of `size` values `step` apart, by van
 * Herk's method: in blocks of `size`, a window is the tail of one block and the head of the next.
 */
function slideMinimum(
  values: Samples,
  heads: Samples,
  count: number,
  step: number,
  size: number,
): void {
  const reach = (size - 1) * step;
  const length = count + reach;
  for (let start = 0; start < length; start += size * step) {
    const end = Math.min(start + size * step, length);
    for (let i = start; i < start + step; i++) heads[i] = values[i];
    for (let i = start + step; i < end; i++) heads[i] = lesser(heads[i - step], values[i]);
    for (let i = end - step - 1; i >= start; i--) values[i] = lesser(values[i + step], values[i]);
  }
  for (let i = 0; i < count; i++) values[i] = lesser(values[i], heads[i + reach]);
}

function extremePlain(pass: Pass<Samples>, neighborhood: Neighborhood, extreme: Extreme): void {
  const { source, target } = pass;
  const bands = planBands(source, neighborhood);
  const { rowLength, stride } = bands;
  const [band, heads] = [arrayLike(target, bands.length), arrayLike(target, bands.length)];
  // The maximum is the minimum of the negative.
  const flip = extreme === 'maximum' ? largestOf(target) : 0;
  eachTile(pass, bands, band, ({ top, height: rows }) => {
    if (flip) for (let i = 0; i < band.length; i++) band[i] ^= flip;
    slideMinimum(band, heads, rows * stride, stride, neighborhood.areaHeight);
    const count = (rows - 1) * stride + rowLength;
    slideMinimum(band, heads, count, source.channels, neighborhood.areaWidth);
    for (let y = 0, o = top * rowLength; y < rows; y++)
      for (let i = 0; i < rowLength; i++) target[o++] = band[y * stride + i] ^ flip;
  });
}

export function applyExtreme(
  image: PixelImage,
  params: Neighborhood,
  context: Context,
  extreme: Extreme,
): PixelImage {
  // From every pixel, a window this large already holds the whole row or column and its border.
  const areaWidth = Math.min(params.areaWidth, 2 * image.width + 1);
  const areaHeight = Math.min(params.areaHeight, 2 * image.height + 1);
  return filterByPicking(image, params, context, (pass, border) => {
    const neighborhood = { ...border, areaWidth, areaHeight };
    const pick = isThreeByThree(neighborhood) ? pickFromThreeByThree : extremeSimd;
    if (!withSimd((simd) => pick(simd, pass, neighborhood, extreme)))
      extremePlain(pass, neighborhood, extreme);
  });
}

const MAX_BRIEF_SIDE = 31;

export function extremeCost(image: PixelImage, { areaWidth, areaHeight }: Area): number {
  if (Math.max(areaWidth, areaHeight) > MAX_BRIEF_SIDE) return Infinity;
  const perMegabyte = isThreeByThree({ areaWidth, areaHeight }) && hasSimd() ? 0.3 : 0.8;
  return simdCost(perMegabyte)(image) + paddingCost(image, areaWidth, areaHeight);
}
