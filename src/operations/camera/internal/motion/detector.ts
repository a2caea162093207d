import { refuseUnknownKeys } from '../../../../define/operation';
import { narrow, toGray } from '../../../../image/convert';
import { toPixelImage } from '../../../../image/input';
import type { ImageLike, PixelImage, Size } from '../../../../image/pixel-image';
import {
  boxParams,
  drawnZones,
  integer,
  number,
  parseParams,
  readBoxes,
  type ParamInput,
  type ParamValues,
  type Rectangle,
} from '../../../../params';
import { zoneMask } from '../../../draw/internal/zones';
import { resample } from '../../../geometry/resample';
import { Background } from './background';
import { boxesOf } from './boxes';
import { findRegions, outlineContrast, type Region } from './regions';

export interface Motion {
  moving: boolean;
  /** The share of the watched area that moves. */
  fraction: number;
  /** In the input's pixels, the largest first. */
  boxes: Rectangle[];
}

export const motionParams = {
  zones: drawnZones({
    optional: true,
    placeholder: 'the whole picture',
    help: 'Only movement inside these rectangles and polygons counts. They can be in pixels or in fractions of the picture.',
  }),
  ...boxParams,
  units: { ...boxParams.units, advanced: false },
  threshold: number({
    min: 1,
    max: 255,
    default: 16,
    slider: [4, 80],
    unit: 'levels',
    label: 'Brightness change',
    help: 'The smallest change of brightness that counts, out of 255 levels. Lower values find fainter objects. In a noisy picture, the node raises it automatically.',
  }),
  minArea: number({
    min: 0,
    max: 1,
    default: 0.0002,
    slider: [0, 0.02],
    label: 'Smallest object',
    help: 'Smaller moving objects are ignored. The size is a fraction of the picture: 0.01 is 1%. Raise it to ignore leaves and insects.',
  }),
  settleFrames: integer({
    min: 1,
    max: 60000,
    default: 50,
    unit: 'frames',
    advanced: true,
    label: 'Still after',
    help: 'An object that stays for this many frames, such as a parked car, becomes part of the background.',
  }),
  detail: integer({
    min: 16,
    max: 480,
    default: 240,
    unit: 'px',
    advanced: true,
    help: 'The node compares small copies of the frames, and this is their longer side. Higher values find smaller objects and take more time.',
  }),
};

type Params = ParamValues<typeof motionParams>;

/** What a caller may want to hear of one comparison. */
interface Watcher {
  warn?(text: string): void;
  /** The levels that the frame is about to be compared with. They change afterwards. */
  onBackground?(levels: Float32Array): void;
  /** 1 for each cell that differs, and the regions among them that count. */
  onCells?(changed: Uint8Array, moving: readonly Region[]): void;
}

/** Fewer changed cells than this are a flicker, whatever `minArea` says. */
const LEAST_CELLS = 2;
/** An outline this much sharper in the background than in the frame is where something used to be. */
const GHOST_CONTRAST = 2;

/** How to resample a frame before it is compared. Even a small one is halved, which halves its noise. */
export function reductionOf({ width, height }: Size, detail: number): Size & { filter: 'box' } {
  const cell = Math.max(2, Math.max(width, height) / detail);
  return { width: Math.ceil(width / cell), height: Math.ceil(height / cell), filter: 'box' };
}

/** Compares the frames of one camera with a running background. */
export class MotionDetector {
  private scene?: { key: string; background: Background };
  private watched?: { key: string; mask: Uint8Array; count: number };

  get allocatedBytes(): number {
    return (this.scene?.background.allocatedBytes ?? 0) + (this.watched?.mask.length ?? 0);
  }

  /** The first frame, and one of another size, starts the background and counts as still. */
  detect(frame: ImageLike, given: ParamInput<typeof motionParams> = {}): Motion {
    const params = parseParams({ params: motionParams }, given);
    refuseUnknownKeys({ id: 'detect', params: motionParams }, given);
    const image = toPixelImage(frame);
    return this.detectReduced(resample(image, reductionOf(image, params.detail)), image, params);
  }

  /** For a caller that has resampled a frame of the `original` size as `reductionOf` says. */
  detectReduced(
    reduced: PixelImage,
    original: Size,
    params: Params,
    watcher: Watcher = {},
  ): Motion {
    const current = new Uint8Array(narrow(toGray(reduced)).data);
    const key = [original.width, original.height, reduced.width, reduced.height].join();
    const { mask, count } = this.watchedCells(params, reduced, original, watcher);
    if (this.scene?.key !== key) {
      this.scene = { key, background: new Background(current) };
      return { moving: false, fraction: 0, boxes: [] };
    }
    const { background } = this.scene;
    watcher.onBackground?.(background.levels);
    const changed = background.compare(current, params.threshold);
    const counted = changed.map((isChanged, cell) => isChanged & mask[cell]);

    const leastCells = Math.max(LEAST_CELLS, params.minArea * current.length);
    const regions = findRegions(counted, reduced).filter(({ cells }) => cells.length >= leastCells);
    const isGhost = (region: Region): boolean =>
      outlineContrast(region, changed, background.levels, reduced.width) >
      GHOST_CONTRAST * outlineContrast(region, changed, current, reduced.width);
    const ghosts = new Set(regions.filter(isGhost));
    background.learn(current, changed, params.settleFrames);
    for (const { cells } of ghosts) for (const cell of cells) background.adopt(current, cell);

    // A ghost alone is news, since something has gone. Beside an object, it is only where that was.
    const moved =
      ghosts.size < regions.length ? regions.filter((region) => !ghosts.has(region)) : regions;
    watcher.onCells?.(changed, moved);
    const cells = moved.reduce((sum, region) => sum + region.cells.length, 0);
    return {
      moving: cells > 0,
      fraction: cells > 0 ? cells / count : 0,
      boxes: boxesOf(moved, reduced, original),
    };
  }

  private watchedCells(
    params: Params,
    reduced: Size,
    original: Size,
    { warn }: Watcher,
  ): { mask: Uint8Array; count: number } {
    const zones = readBoxes('zones', params.zones, original, { ...params, warn }).map(
      ({ zone }) => zone,
    );
    const key = JSON.stringify([original.width, original.height, params.detail, zones]);
    if (this.watched?.key !== key) {
      const mask = zones.length
        ? zoneMask(zones, reduced, [
            reduced.width / original.width,
            reduced.height / original.height,
          ])
        : new Uint8Array(reduced.width * reduced.height).fill(1);
      this.watched = { key, mask, count: mask.reduce((sum, isWatched) => sum + isWatched, 0) };
    }
    if (this.watched.count === 0)
      warn?.('The zones are outside the picture or too small, so no movement can be found.');
    return this.watched;
  }
}
