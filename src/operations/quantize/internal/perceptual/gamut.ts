// Dithering can show only mixes of its inks. Any other colour is moved to the nearest mix first.
// Otherwise its error could never be paid back, and would be cut off or smear into the next area.
import { vectorOf, type Vector } from './appearance';

/** The RGB cube is sampled at this many steps a side, and interpolated between them. */
const STEPS = 17;
const STEP = 255 / STEPS;
const SIDE = STEPS + 1;
const MOST_ROUNDS = 200;
/** In squared levels. */
const NEAR_ENOUGH = 0.1;

const dot = (a: Vector, b: Vector): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const minus = (a: Vector, b: Vector): Vector => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];

/**
 * The nearest point of the inks' convex hull (Mitchell, Demyanov and Malozemov, 1974). Each round
 * moves weight from the ink in use that helps least to the ink that helps most.
 */
function nearestMix(inks: readonly Vector[], wanted: Vector): Vector {
  const weights = new Float64Array(inks.length).fill(1, 0, 1);
  let mix = inks[0];
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const missing = minus(wanted, mix);
    let [best, most, worst, least] = [0, -Infinity, 0, Infinity];
    for (let ink = 0; ink < inks.length; ink++) {
      const help = dot(inks[ink], missing);
      if (help > most) [best, most] = [ink, help];
      if (help < least && weights[ink] > 0) [worst, least] = [ink, help];
    }
    if (most - least < NEAR_ENOUGH || dot(missing, missing) < NEAR_ENOUGH) break;
    const way = minus(inks[worst], inks[best]);
    const moved = Math.min((most - least) / dot(way, way), weights[worst]);
    weights[best] += moved;
    weights[worst] -= moved;
    mix = minus(mix, [moved * way[0], moved * way[1], moved * way[2]]);
  }
  return mix;
}

export class Gamut {
  /** For each point of the grid, its nearest mix. It is NaN until a pixel needs it. */
  private readonly mixes = new Float32Array(3 * SIDE ** 3).fill(NaN);

  constructor(private readonly inks: readonly Vector[]) {}

  /** Writes the vector of a mix that is near to this colour. */
  fit(red: number, green: number, blue: number, target: Float64Array): void {
    const { mixes } = this;
    const r = Math.min(Math.floor(red / STEP), STEPS - 1);
    const g = Math.min(Math.floor(green / STEP), STEPS - 1);
    const b = Math.min(Math.floor(blue / STEP), STEPS - 1);
    const towardRed = red / STEP - r;
    const towardGreen = green / STEP - g;
    const towardBlue = blue / STEP - b;
    let lightness = 0;
    let redness = 0;
    let greenness = 0;
    for (let corner = 0; corner < 8; corner++) {
      const dr = corner >> 2;
      const dg = (corner >> 1) & 1;
      const db = corner & 1;
      const at = 3 * (((r + dr) * SIDE + g + dg) * SIDE + b + db);
      if (Number.isNaN(mixes[at])) {
        const wanted = vectorOf((r + dr) * STEP, (g + dg) * STEP, (b + db) * STEP);
        mixes.set(nearestMix(this.inks, wanted), at);
      }
      const weight =
        (dr ? towardRed : 1 - towardRed) *
        (dg ? towardGreen : 1 - towardGreen) *
        (db ? towardBlue : 1 - towardBlue);
      lightness += weight * mixes[at];
      redness += weight * mixes[at + 1];
      greenness += weight * mixes[at + 2];
    }
    target[0] = lightness;
    target[1] = redness;
    target[2] = greenness;
  }
}
