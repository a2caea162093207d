// The general way to a median or a most frequent value (Huang, 1979): any depth, any window.
// Histograms of a moving window. Their values are grouped in blocks, which a search can skip.

export interface WindowHistogram {
  /** `times` is negative for samples that leave. */
  add(value: number, times: number): void;
  pick(): number;
}

/** Each search starts from the last median, which is usually near. */
export class MedianHistogram implements WindowHistogram {
  private readonly counts: Int32Array;
  private readonly sixteens: Int32Array;
  private readonly blocks: Int32Array;
  private median = 0;
  private below = 0;

  /** `rank` counts the samples before the median. */
  constructor(
    levels: number,
    private readonly rank: number,
  ) {
    this.counts = new Int32Array(levels);
    this.sixteens = new Int32Array(levels >> 4);
    this.blocks = new Int32Array(levels >> 8);
  }

  add(value: number, times: number): void {
    this.counts[value] += times;
    this.sixteens[value >> 4] += times;
    this.blocks[value >> 8] += times;
    // The sign bit, since a branch here could not be predicted.
    this.below += times & ((value - this.median) >> 31);
  }

  pick(): number {
    const { counts, sixteens, blocks, rank } = this;
    let { median, below } = this;
    while (below > rank) {
      if ((median & 255) === 0) below -= blocks[(median -= 256) >> 8];
      else if ((median & 15) === 0) below -= sixteens[(median -= 16) >> 4];
      else below -= counts[--median];
    }
    while (below + counts[median] <= rank) {
      if ((median & 255) === 0 && below + blocks[median >> 8] <= rank) {
        below += blocks[median >> 8];
        median += 256;
      } else if ((median & 15) === 0 && below + sixteens[median >> 4] <= rank) {
        below += sixteens[median >> 4];
        median += 16;
      } else {
        below += counts[median++];
      }
    }
    this.below = below;
    return (this.median = median);
  }
}

/**
 * Finds the most frequent value, the smallest on a tie, in a tree of 16 branches a node. A node holds
 * an upper bound of the counts under it, which only a search lowers.
 */
export class ModeHistogram implements WindowHistogram {
  /** The root is node 1, the branches of node n start at 16 n, and the counts at node `levels`. */
  private readonly tree: Int32Array;

  constructor(private readonly levels: number) {
    this.tree = new Int32Array(2 * levels);
  }

  add(value: number, times: number): void {
    const { tree } = this;
    const count = (tree[this.levels + value] += times);
    for (let node = (this.levels + value) >> 4; node > 0 && tree[node] < count; node >>= 4)
      tree[node] = count;
  }

  pick(): number {
    const { tree, levels } = this;
    let node = 1;
    while (node < levels) {
      const first = 16 * node;
      let best = first;
      for (let branch = first + 1; branch < first + 16; branch++)
        if (tree[branch] > tree[best]) best = branch;
      const wasTight = tree[node] === tree[best];
      tree[node] = tree[best];
      node = wasTight ? best : Math.max(node >> 4, 1);
    }
    return node - levels;
  }
}

import { PixelwireError } from '../../../errors';
import type { Samples } from '../../../image/pixel-image';
import type { Neighborhood, Pass } from './neighborhood';
import { slideAlong, type Slide } from './sliding-window';

/** A window thicker than this is refused where the whole job would take more than `MAX_STEPS`. */
const MAX_THICKNESS = 255;
const MAX_STEPS = 5e8;

interface Axis {
  size: number;
  windowSize: number;
  /** Samples from one position to the next. */
  step: number;
}

/** How many distinct samples enter the window at each step along the other axis. */
function thicknessOf({ size, windowSize }: Axis): number {
  return Math.min(size, windowSize);
}

/** The axis to slide along, then the other. */
function axesOf({ source }: Pass, { areaWidth, areaHeight }: Neighborhood): [Axis, Axis] {
  const { width, height, channels } = source;
  const x = { size: width, windowSize: areaWidth, step: channels };
  const y = { size: height, windowSize: areaHeight, step: width * channels };
  const [along, across] = thicknessOf(y) <= thicknessOf(x) ? [x, y] : [y, x];
  if (
    thicknessOf(across) > MAX_THICKNESS &&
    thicknessOf(across) * source.samples.length > MAX_STEPS
  ) {
    throw new PixelwireError(
      'PW_LIMIT',
      `areaWidth or areaHeight must be at most ${MAX_THICKNESS} on a ${width}×${height} image, got ${areaWidth}×${areaHeight}; scale the image down first`,
    );
  }
  return [along, across];
}

/** How often each position is in the window, kept up as it moves. */
class Occupancy extends Map<number, number> {
  constructor(private readonly slide: Slide) {
    super();
    slide.repeats.forEach((times, k) => this.set(slide.first[k], times));
  }

  moveOnFrom(position: number): void {
    const [gained, lost] = [this.slide.entering[position], this.slide.leaving[position]];
    this.set(gained, (this.get(gained) ?? 0) + 1);
    const left = (this.get(lost) ?? 0) - 1;
    if (left > 0) this.set(lost, left);
    else this.delete(lost);
  }
}

export function slideHistogram(
  pass: Pass<Samples>,
  neighborhood: Neighborhood,
  histogram: WindowHistogram,
): void {
  const { border, borderValue } = neighborhood;
  const { samples, channels } = pass.source;
  const [along, across] = axesOf(pass, neighborhood);
  const slide = slideAlong(along.size, along.windowSize, border);
  const [atStart, atEnd] = [new Occupancy(slide), new Occupancy(slide)];
  for (let i = 0; i < along.size; i++) atEnd.moveOnFrom(i);
  const lines = new Occupancy(slideAlong(across.size, across.windowSize, border));

  // `lines` as flat lists for the inner loop, with the constant's lines counted apart.
  const starts = new Uint32Array(thicknessOf(across));
  const weights = new Int32Array(starts.length);
  let lineCount = 0;
  let constantLines = 0;

  const addSection = (position: number, channel: number, times: number): void => {
    if (position === along.size) return histogram.add(borderValue, times * across.windowSize);
    const offset = position * along.step + channel;
    for (let k = 0; k < lineCount; k++)
      histogram.add(samples[starts[k] + offset], times * weights[k]);
    if (constantLines > 0) histogram.add(borderValue, times * constantLines);
  };

  for (let line = 0; line < across.size; line++) {
    pass.progress(line / across.size);
    constantLines = lines.get(across.size) ?? 0;
    lineCount = 0;
    for (const [position, times] of lines) {
      if (position === across.size) continue;
      starts[lineCount] = position * across.step;
      weights[lineCount++] = times;
    }
    for (let c = 0; c < channels; c++) {
      for (const [position, times] of atStart) addSection(position, c, times);
      for (let i = 0; i < along.size; i++) {
        pass.target[line * across.step + i * along.step + c] = histogram.pick();
        addSection(slide.leaving[i], c, -1);
        addSection(slide.entering[i], c, 1);
      }
      // Quicker than clearing 65536 counts.
      for (const [position, times] of atEnd) addSection(position, c, -times);
    }
    lines.moveOnFrom(line);
  }
}
