import { fitLighting, histogramMedian } from './lighting';

/** Five standard deviations of the noise, where the median absolute deviation is 0.6745 of one. */
const NOISE_MARGIN = 5 / 0.6745;
/** A larger typical difference is no noise: most of the picture has changed. */
const MOST_NOISE_THRESHOLD = 60;
/** Light never changes evenly, since colours clip and cameras bend the tones: allow this share of it. */
const LIGHTING_TOLERANCE = 0.6;
/** A change of light of this many levels renews a still cell outright. */
const RENEWING_CHANGE = 8;
const LEARNING_RATE = 0.08;

/** The running picture of a still scene, one luma level for each cell. */
export class Background {
  /** After `compare`, as the scene should look in the current light. */
  readonly levels: Float32Array;
  /** By how many levels the latest change of light has moved each cell. */
  private readonly relighting: Float32Array;
  /** For how many frames in a row each cell has differed. */
  private readonly ages: Uint16Array;

  constructor(first: Uint8Array) {
    this.levels = Float32Array.from(first);
    this.relighting = new Float32Array(first.length);
    this.ages = new Uint16Array(first.length);
  }

  get allocatedBytes(): number {
    return this.levels.byteLength + this.relighting.byteLength + this.ages.byteLength;
  }

  /** 1 for each cell that differs by more than `threshold`, noise and the change of light. */
  compare(current: Uint8Array, threshold: number): Uint8Array {
    const { levels, relighting } = this;
    const { gain, offset } = fitLighting(levels, current);
    const residuals = new Uint32Array(256);
    const relit = (level: number): number => Math.min(Math.max(gain * level + offset, 0), 255);
    for (let i = 0; i < levels.length; i++)
      residuals[(Math.abs(current[i] - relit(levels[i])) + 0.5) | 0]++;
    const least = Math.max(
      threshold,
      Math.min(NOISE_MARGIN * histogramMedian(residuals), MOST_NOISE_THRESHOLD),
    );

    const changed = new Uint8Array(levels.length);
    for (let i = 0; i < levels.length; i++) {
      const before = levels[i];
      const expected = (levels[i] = relit(before));
      // Where the light turns the picture about some level, it is still changing there.
      relighting[i] = Math.max(Math.abs(expected - before), Math.abs(gain - 1) * before);
      // A clipped cell follows the light only in part, so any level on the way is fine.
      const offTheWay = Math.max(
        current[i] - Math.max(before, expected),
        Math.min(before, expected) - current[i],
      );
      const tolerance = least / 2 + LIGHTING_TOLERANCE * relighting[i];
      changed[i] = offTheWay > least && Math.abs(current[i] - expected) > tolerance ? 1 : 0;
    }
    return changed;
  }

  /** Still cells follow the frame slowly. Changed ones stay, so that objects leave no trail, until they have settled. */
  learn(current: Uint8Array, changed: Uint8Array, settleFrames: number): void {
    const { levels, relighting, ages } = this;
    for (let i = 0; i < levels.length; i++) {
      if (changed[i] === 0) {
        ages[i] = 0;
        levels[i] +=
          Math.min(1, LEARNING_RATE + relighting[i] / RENEWING_CHANGE) * (current[i] - levels[i]);
      } else if (++ages[i] >= settleFrames) {
        this.adopt(current, i);
      }
    }
  }

  adopt(current: Uint8Array, cell: number): void {
    this.levels[cell] = current[cell];
    this.ages[cell] = 0;
  }
}
