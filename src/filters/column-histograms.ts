// With a histogram for each column, a window of 8-bit samples moves on in a time that is free of its size.
import type { Samples } from '../image/pixel-image';
import type { Simd } from '../kernels/simd';
import { eachSimdBand, planBands } from './bands';
import type { Neighborhood, Pass } from './neighborhood';

/** A column counts in bytes, and a window in 16 bits. */
const MAX_SIDE = 255;
const BYTES_PER_COLUMN = 256 + 16;

export function fitsColumns({ areaWidth, areaHeight }: Neighborhood, sampleBytes: number): boolean {
  return sampleBytes === 1 && Math.max(areaWidth, areaHeight) <= MAX_SIDE;
}

export function pickFromColumns(
  simd: Simd,
  pass: Pass<Samples>,
  neighborhood: Neighborhood,
  wanted: 'median' | 'mode',
): void {
  const { areaWidth, areaHeight } = neighborhood;
  const { width, channels } = pass.source;
  const kernel = wanted === 'median' ? 'medianColumns' : 'modeColumns';
  const columns = simd.reserve(BYTES_PER_COLUMN * (width + areaWidth));
  const settings = [width, channels, areaWidth, areaHeight, columns];
  eachSimdBand(simd, pass, planBands(pass.source, neighborhood), (band, results, rows) => {
    for (let c = 0; c < channels; c++) simd.call(kernel, band + c, results + c, rows, ...settings);
  });
}
