import { viewSamples, type Samples } from '../../image/pixel-image';
import type { SampleRange } from '../../image/sample-range';
import { checkJobBytes } from '../../limits';
import type { Rectangle } from '../../params';
import type { Progress } from '../codec';
import { blocksIn, type Block, type BlockDecoder, type Grid } from './blocks';
import { arrayTypeOf, fitMeasurements, isMeasured, type Measurements } from './measurements';
import type { Page } from './page';

/** The stored samples of a region, before they are given a meaning. */
export interface Raster<Values = Samples> {
  /** Interleaved. */
  colors: Values;
  alpha?: Values;
  /** Of measurements, whose samples are stretched already. */
  range?: SampleRange;
}

type Stored = Samples | Measurements;

/** `count` neighbouring samples of a pixel, from a plane's blocks into a target with `stride` samples a pixel. */
interface Route {
  plane: number;
  from: number;
  count: number;
  target: Stored;
  to: number;
  stride: number;
}

function routesOf({ isPlanar, colorSamples, alpha }: Page, raster: Raster<Stored>): Route[] {
  const toColors = { from: 0, target: raster.colors, stride: colorSamples };
  const routes: Route[] = isPlanar
    ? Array.from({ length: colorSamples }, (_, c) => ({ ...toColors, plane: c, count: 1, to: c }))
    : [{ ...toColors, plane: 0, count: colorSamples, to: 0 }];
  if (!alpha || !raster.alpha) return routes;
  const [plane, from] = isPlanar ? [alpha.index, 0] : [0, alpha.index];
  return [...routes, { plane, from, count: 1, target: raster.alpha, to: 0, stride: 1 }];
}

function copyBlock(
  samples: Stored,
  block: Block,
  { width, height, channels }: Grid,
  region: Rectangle,
  route: Route,
): void {
  const { count, target, stride } = route;
  const left = Math.max(block.left, region.left);
  const pixels = Math.min(block.left + width, region.left + region.width) - left;
  const bottom = Math.min(block.top + height, region.top + region.height);
  for (let y = Math.max(block.top, region.top); y < bottom; y++) {
    const from = ((y - block.top) * width + left - block.left) * channels + route.from;
    const to = ((y - region.top) * region.width + left - region.left) * stride + route.to;
    if (count === channels && count === stride) {
      target.set(samples.subarray(from, from + pixels * count), to);
      continue;
    }
    for (let c = 0; c < count; c++) {
      for (let x = 0; x < pixels; x++)
        target[to + x * stride + c] = samples[from + x * channels + c];
    }
  }
}

/** Decodes only the blocks that touch the region, and only the planes that give colour or alpha. */
export function readRaster(
  page: Page,
  grid: Grid,
  decode: BlockDecoder,
  region: Rectangle,
  progress?: Progress,
): Raster {
  const pixels = region.width * region.height;
  const sampleBytes = page.bits > 8 ? 2 : 1;
  const Values = isMeasured(page) ? arrayTypeOf(page) : undefined;
  const valueBytes = Values?.BYTES_PER_ELEMENT ?? 0;
  const blockSamples = grid.width * grid.height * grid.channels;
  checkJobBytes(
    (page.colorSamples + 1) * pixels * (sampleBytes + valueBytes) +
      2 * blockSamples * Math.max(Math.ceil(page.bits / 8), valueBytes),
    'loading this TIFF file',
  );

  function read<T extends Stored>(allocate: (length: number) => T): Raster<T> {
    const colors = allocate(page.colorSamples * pixels);
    const raster = { colors, alpha: page.alpha && allocate(pixels) };
    const routes = routesOf(page, raster);
    const planes = [...new Set(routes.map(({ plane }) => plane))];
    for (const block of blocksIn(page, grid, region, planes)) {
      const rowsDone = Math.max(0, block.top - region.top) / region.height;
      progress?.((planes.indexOf(block.plane) + rowsDone) / planes.length);
      const rows = Math.min(grid.height, region.top + region.height - block.top);
      const samples = decode(block.data, rows);
      for (const route of routes) {
        if (route.plane === block.plane) copyBlock(samples, block, grid, region, route);
      }
    }
    return raster;
  }

  if (!Values)
    return read((length) => viewSamples(Buffer.alloc(length * sampleBytes), sampleBytes));
  // A block that a sparse file leaves out has no values.
  return fitMeasurements(
    read((length) => new Values(length).fill(NaN)),
    page,
  );
}
