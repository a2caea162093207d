// An image's tiles on their way to and from the kernels. Once under way, they may reserve no more memory.
import { fillWindow, type Grid } from '../../../image/border';
import { copyRows } from '../../../image/copy';
import { bufferOf, viewSamples, type Samples } from '../../../image/pixel-image';
import { largestOf } from '../../../image/values';
import type { Simd } from '../../../kernels/simd';
import type { Rectangle } from '../../../params/spec';
import { kernelLayoutOf, type LinearPass } from './averaging';
import type { Pass } from './neighborhood';
import { rowsOf } from './sliding-window';
import { eachTile, withPadding, type Tiles } from './tiles';

export interface SimdRows {
  /** A pixel of the constant border. */
  outside: number[];
  /** Puts the row at a position of a vertical slide at `address`. */
  load(y: number, address: number): void;
  /** Takes row `y` of the result from `address`. */
  store(y: number, address: number): void;
}

function rowOf(samples: Samples, y: number, length: number): Samples {
  return samples.subarray(y * length, (y + 1) * length);
}

/** Rows of samples, or of weighted pixels where the pass has alpha. */
export function simdRowsOf(simd: Simd, pass: LinearPass, borderValue: number): SimdRows {
  const { source, target, alpha } = pass;
  const { width, channels } = source;
  const rowAt = rowsOf(source, borderValue);
  const colors: SimdRows = {
    outside: Array<number>(channels).fill(borderValue),
    load: (y, address) => simd.write(address, rowAt(y)),
    store: (y, address) => simd.read(address, rowOf(target, y, width * channels)),
  };
  if (!alpha) return colors;

  // A constant border is opaque.
  const opaque = largestOf(target);
  const alphaAt = rowsOf({ ...source, samples: alpha.source, channels: 1 }, opaque);
  const size = target.BYTES_PER_ELEMENT;
  const [samples, weights] = [simd.reserve(width * channels * size), simd.reserve(width * size)];
  return {
    outside: [...colors.outside, opaque],
    load(y, address) {
      colors.load(y, samples);
      simd.write(weights, alphaAt(y));
      simd.kernels.weighByAlpha(samples, weights, address, width, channels, size);
    },
    store(y, address) {
      simd.kernels.unweighByAlpha(samples, weights, address, width, channels, size);
      colors.store(y, samples);
      simd.read(weights, rowOf(alpha.target, y, width));
    },
  };
}

/** Gets the addresses of a tile and of its results, and their place in the image. */
type TileFilter = (tile: number, results: number, place: Rectangle) => void;

function readInto(simd: Simd, results: number, target: Grid<Samples>, place: Rectangle): void {
  const { samples, width, channels } = target;
  const pixelBytes = channels * samples.BYTES_PER_ELEMENT;
  const [rowBytes, stride] = [place.width * pixelBytes, width * pixelBytes];
  const from = { bytes: simd.bytes(results, place.height * rowBytes), start: 0, stride: rowBytes };
  const start = place.top * stride + place.left * pixelBytes;
  copyRows(from, { bytes: bufferOf(samples), start, stride }, rowBytes, place.height);
}

export function eachSimdTile(
  simd: Simd,
  pass: Pass<Samples>,
  tiles: Tiles,
  filter: TileFilter,
): void {
  const size = pass.target.BYTES_PER_ELEMENT;
  const tile = simd.reserve(tiles.length * size);
  const results = simd.reserve(tiles.height * tiles.rowLength * size);
  const target = { ...pass.source, samples: pass.target };
  eachTile(pass, tiles, viewSamples(simd.bytes(tile, tiles.length * size), size), (place) => {
    filter(tile, results, place);
    readInto(simd, results, target, place);
  });
}

/** As `eachSimdTile`, but where the pass has alpha, `filter` gets and gives weighted pixels. */
function eachWeightedTile(simd: Simd, pass: LinearPass, tiles: Tiles, filter: TileFilter): void {
  const { source, alpha } = pass;
  if (!alpha) return eachSimdTile(simd, pass, tiles, filter);
  const [channels, size] = [source.channels, pass.target.BYTES_PER_ELEMENT];
  const pixels = tiles.length / channels;
  const layout = kernelLayoutOf(pass);
  const [weighted, filtered] = [0, 1].map(() =>
    simd.reserve(pixels * layout.channels * layout.size),
  );
  const weights = simd.reserve(pixels * size);
  const [from, to] = [alpha.source, alpha.target].map((samples) => ({
    ...source,
    samples,
    channels: 1,
  }));
  // A constant border is opaque.
  const border = { border: tiles.neighborhood.border, borderValue: largestOf(alpha.source) };
  eachSimdTile(simd, pass, tiles, (tile, results, place) => {
    const window = withPadding(place, tiles.neighborhood);
    fillWindow(from, window, border, viewSamples(simd.bytes(weights, pixels * size), size));
    simd.kernels.weighByAlpha(
      tile,
      weights,
      weighted,
      window.width * window.height,
      channels,
      size,
    );
    filter(weighted, filtered, place);
    simd.kernels.unweighByAlpha(
      results,
      weights,
      filtered,
      place.width * place.height,
      channels,
      size,
    );
    readInto(simd, weights, to, place);
  });
}

/** `filterRow` gets the addresses of a row's first window and of its results, in the kernels' layout. */
export function eachSimdRow(
  simd: Simd,
  pass: LinearPass,
  tiles: Tiles,
  filterRow: (window: number, results: number) => void,
): void {
  const { channels, size } = kernelLayoutOf(pass);
  const rowBytes = tiles.width * channels * size;
  const strideBytes = (tiles.width + tiles.neighborhood.areaWidth - 1) * channels * size;
  eachWeightedTile(simd, pass, tiles, (tile, results, { height }) => {
    for (let y = 0; y < height; y++) filterRow(tile + y * strideBytes, results + y * rowBytes);
  });
}
