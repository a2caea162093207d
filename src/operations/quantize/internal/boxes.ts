// Splitting a set of colours in two, again and again: the core of median cut and of the octree.
import type { WeightedColors } from './color-sample';
import { packColor } from './packed-color';

export type Vector = readonly [red: number, green: number, blue: number];

/** A stretch of the sample. Splitting it reorders the stretch in place. */
export interface Box extends WeightedColors {
  parent?: Box;
  mean: Vector;
  /** The covariance matrix, times the number of pixels. */
  scatter: readonly [Vector, Vector, Vector];
  /** The squared error of giving all its pixels the mean. */
  error: number;
}

/** The colours whose dot product with `normal` is below `offset` go to the first half. */
export interface Cut {
  normal: Vector;
  offset: number;
}

export function boxOf({ colors, weights }: WeightedColors, parent?: Box): Box {
  let [pixels, r, g, b, rr, gg, bb, rg, rb, gb] = [0, 0, 0, 0, 0, 0, 0, 0, 0, 0];
  for (let i = 0; i < colors.length; i++) {
    const weight = weights[i];
    const red = colors[i] >> 16;
    const green = (colors[i] >> 8) & 255;
    const blue = colors[i] & 255;
    pixels += weight;
    r += weight * red;
    g += weight * green;
    b += weight * blue;
    rr += weight * red * red;
    rg += weight * red * green;
    rb += weight * red * blue;
    gg += weight * green * green;
    gb += weight * green * blue;
    bb += weight * blue * blue;
  }
  const mean: Vector = [r / pixels, g / pixels, b / pixels];
  const scatter: Box['scatter'] = [
    [rr - r * mean[0], rg - r * mean[1], rb - r * mean[2]],
    [rg - r * mean[1], gg - g * mean[1], gb - g * mean[2]],
    [rb - r * mean[2], gb - g * mean[2], bb - b * mean[2]],
  ];
  const error = colors.length > 1 ? scatter[0][0] + scatter[1][1] + scatter[2][2] : 0;
  return { colors, weights, parent, mean, scatter, error };
}

export function roundColor([red, green, blue]: readonly number[]): number {
  return packColor(Math.round(red), Math.round(green), Math.round(blue));
}

/** Moves the first half to the front, and gives its length. */
function partition({ colors, weights }: Box, { normal, offset }: Cut): number {
  const [red, green, blue] = normal;
  let front = 0;
  for (let i = 0; i < colors.length; i++) {
    const color = colors[i];
    const weight = weights[i];
    // Swapping every time is quicker than a branch that cannot be predicted.
    colors[i] = colors[front];
    weights[i] = weights[front];
    colors[front] = color;
    weights[front] = weight;
    front += +(red * (color >> 16) + green * ((color >> 8) & 255) + blue * (color & 255) < offset);
  }
  return front;
}

/** Splits the box with the most error until there are `count`, or each holds one colour. */
export function splitBoxes(sample: WeightedColors, count: number, cutOf: (box: Box) => Cut): Box[] {
  const boxes = [boxOf(sample)];
  while (boxes.length < count) {
    const worst = boxes.reduce((most, box) => (box.error > most.error ? box : most));
    if (worst.error <= 0) break;
    const { colors, weights } = worst;
    const half = (start: number, end?: number): Box =>
      boxOf({ colors: colors.subarray(start, end), weights: weights.subarray(start, end) }, worst);
    const middle = partition(worst, cutOf(worst));
    boxes.splice(boxes.indexOf(worst), 1, half(0, middle), half(middle));
  }
  return boxes;
}
