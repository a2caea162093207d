// Which palette entries lie side by side in the image.
import type { Size } from '../../../image/pixel-image';
import { spreadPlaces } from './color-sample';
import { mapToNearest } from './nearest';

const SAMPLED_PLACES = 65536;

/** For places all over the image, three pixels each: the place's own, the one to its right and the one below. */
export function sampleNeighbors(rgb: Uint8Array, { width, height }: Size): Uint8Array {
  const places = spreadPlaces(width * height, SAMPLED_PLACES);
  const trios = new Uint8Array(9 * places.length);
  for (let i = 0; i < places.length; i++) {
    const own = places[i];
    const right = own % width < width - 1 ? own + 1 : own;
    const below = own + width < width * height ? own + width : own;
    for (let c = 0; c < 3; c++) {
      trios[9 * i + c] = rgb[3 * own + c];
      trios[9 * i + 3 + c] = rgb[3 * right + c];
      trios[9 * i + 6 + c] = rgb[3 * below + c];
    }
  }
  return trios;
}

/** The co-occurrence of indices, once the pixels of `sampleNeighbors` have taken their nearest entries. */
export class Contacts {
  /** For each entry, the number of its pixels' neighbours. */
  readonly totals: Uint32Array;
  private readonly counts: Uint32Array;
  private readonly indices: Uint8Array;

  constructor(
    private readonly trios: Uint8Array,
    palette: Uint8Array,
  ) {
    this.totals = new Uint32Array(palette.length / 3);
    this.counts = new Uint32Array(this.totals.length ** 2);
    this.indices = new Uint8Array(trios.length / 3);
    mapToNearest(trios, palette, this.indices);
    for (let i = 0; i < this.indices.length; i += 3) {
      this.add(this.indices[i], this.indices[i + 1]);
      this.add(this.indices[i], this.indices[i + 2]);
    }
  }

  private add(first: number, second: number): void {
    const { counts, totals } = this;
    counts[first * totals.length + second]++;
    counts[second * totals.length + first]++;
    totals[first]++;
    totals[second]++;
  }

  /** The share of an entry's neighbours that have the other entry. */
  frequency(entry: number, other: number): number {
    return this.counts[entry * this.totals.length + other] / (this.totals[entry] || 1);
  }

  /** The pixels of an entry whose neighbours have it too, as r, g, b. */
  flatPixels(entry: number): Uint8Array {
    const { indices, trios } = this;
    const rgb = new Uint8Array(this.totals[entry]);
    let used = 0;
    for (let i = 0; i < indices.length; i += 3) {
      if (indices[i] !== entry || indices[i + 1] !== entry || indices[i + 2] !== entry) continue;
      for (let c = 0; c < 3; c++) rgb[used++] = trios[3 * i + c];
    }
    return rgb.subarray(0, used);
  }
}
