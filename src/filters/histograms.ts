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
