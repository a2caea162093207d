import type { Vector } from './appearance';

/** Searches outwards from a colour's lightness, until the gap in lightness alone is too large. */
export class NearestVector {
  /** The entries from dark to light, and their vectors. */
  private readonly entries: Uint8Array;
  private readonly vectors: Float64Array;
  /** For each whole lightness, the place of the first entry that is not darker. */
  private readonly starts: Uint16Array;

  constructor(vectors: readonly Vector[], entries: readonly number[]) {
    const sorted = entries.toSorted((a, b) => vectors[a][0] - vectors[b][0]);
    this.entries = Uint8Array.from(sorted);
    this.vectors = Float64Array.from(sorted.flatMap((index) => vectors[index]));
    this.starts = new Uint16Array(256).map(
      (_, lightness) => sorted.filter((index) => vectors[index][0] < lightness).length,
    );
  }

  indexOf(lightness: number, redness: number, greenness: number): number {
    const { entries, vectors } = this;
    const start = this.starts[lightness <= 0 ? 0 : lightness >= 255 ? 255 : lightness | 0];
    let best = 0;
    let least = Infinity;
    for (let step = 1; step >= -1; step -= 2) {
      for (let i = step > 0 ? start : start - 1; i >= 0 && i < entries.length; i += step) {
        const gap = vectors[3 * i] - lightness;
        if (gap * step > 0 && gap * gap >= least) break;
        const red = vectors[3 * i + 1] - redness;
        const green = vectors[3 * i + 2] - greenness;
        const distance = gap * gap + red * red + green * green;
        if (distance >= least) continue;
        least = distance;
        best = i;
      }
    }
    return entries[best];
  }
}
