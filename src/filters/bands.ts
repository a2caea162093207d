// Filters that read a padded copy of the image take it in bands, which stay in the processor's cache.
import { fillWindow, type Grid } from '../image/border';
import { viewSamples, type Samples, type Size } from '../image/pixel-image';
import type { Simd } from '../kernels/simd';
import { checkJobBytes } from '../limits';
import type { Neighborhood, Pass, Values } from './neighborhood';

const BAND_SAMPLES = 2 ** 17;
/** Neighbouring bands overlap by a window's height, so a band is at least this many windows high. */
const WINDOWS_PER_BAND = 3;

/** Lengths are in samples. The window of a band's first result begins at the band's first sample. */
export interface Bands {
  neighborhood: Neighborhood;
  /** The rows of results in a full band. */
  rows: number;
  /** A row of results. */
  rowLength: number;
  /** A padded row. */
  stride: number;
  /** A full band with its padding. */
  length: number;
}

export function planBands(source: Grid, neighborhood: Neighborhood): Bands {
  const { areaWidth, areaHeight } = neighborhood;
  const stride = (source.width + areaWidth - 1) * source.channels;
  const wanted = Math.max(Math.ceil(BAND_SAMPLES / stride), WINDOWS_PER_BAND * areaHeight);
  const rows = Math.min(wanted, source.height);
  const length = (rows + areaHeight - 1) * stride;
  const bytes = 2 * length * source.samples.BYTES_PER_ELEMENT;
  checkJobBytes(bytes, `a ${areaWidth}×${areaHeight} window on this image`);
  return { neighborhood, rows, rowLength: source.width * source.channels, stride, length };
}

/** Milliseconds for the rows and their padding, which outweigh the samples in a very thin image. */
export function paddingCost(
  { width, height }: Size,
  areaWidth: number,
  areaHeight: number,
): number {
  return (height + areaHeight) * (4e-4 + areaWidth * 2e-5) + width * areaHeight * 1e-6;
}

/** An empty array of the same type. */
export function arrayLike<T extends Values>(values: T, length: number): T {
  return new (values.constructor as new (length: number) => T)(length);
}

/** Fills `band` with each band in turn. `visit` gets its first row in the image, and its row count. */
export function eachBand(
  { source, progress }: Pass,
  bands: Bands,
  band: Values,
  visit: (top: number, rows: number) => void,
): void {
  const { areaWidth, areaHeight } = bands.neighborhood;
  for (let top = 0; top < source.height; top += bands.rows) {
    progress(top / source.height);
    const rows = Math.min(bands.rows, source.height - top);
    const window = {
      left: (1 - areaWidth) / 2,
      top: top + (1 - areaHeight) / 2,
      width: source.width + areaWidth - 1,
      height: rows + areaHeight - 1,
    };
    fillWindow(source, window, bands.neighborhood, band);
    visit(top, rows);
  }
}

/** `filterBand` gets the addresses of a band and of its results. It may reserve no more memory. */
export function eachSimdBand(
  simd: Simd,
  pass: Pass<Samples>,
  bands: Bands,
  filterBand: (band: number, results: number, rows: number) => void,
): void {
  const { rowLength, length } = bands;
  const size = pass.target.BYTES_PER_ELEMENT;
  const band = simd.reserve(length * size);
  const results = simd.reserve(bands.rows * rowLength * size);
  eachBand(pass, bands, viewSamples(simd.bytes(band, length * size), size), (top, rows) => {
    filterBand(band, results, rows);
    simd.read(results, pass.target.subarray(top * rowLength, (top + rows) * rowLength));
  });
}

/** `filterRow` gets the addresses of a row's first window and of its results. */
export function eachSimdRow(
  simd: Simd,
  pass: Pass<Samples>,
  bands: Bands,
  filterRow: (window: number, results: number) => void,
): void {
  const size = pass.target.BYTES_PER_ELEMENT;
  eachSimdBand(simd, pass, bands, (band, results, rows) => {
    for (let y = 0; y < rows; y++)
      filterRow(band + y * bands.stride * size, results + y * bands.rowLength * size);
  });
}
