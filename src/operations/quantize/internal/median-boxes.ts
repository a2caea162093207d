// Where median cut splits a box, and which colour stands for it.
import { boxOf, roundColor, splitBoxes, type Box, type Cut, type Vector } from './boxes';
import type { WeightedColors } from './color-sample';
import { unpackColor } from './packed-color';

const POWER_ROUNDS = 6;

function dot(first: Vector, second: Vector): number {
  return first[0] * second[0] + first[1] * second[1] + first[2] * second[2];
}

/** The direction in which the colours spread most, by power iteration from the widest channel. */
function principalAxis({ scatter }: Box): Vector {
  const spreads = scatter.map((row, channel) => row[channel]);
  let axis = scatter[spreads.indexOf(Math.max(...spreads))];
  for (let round = 0; round < POWER_ROUNDS; round++) {
    const [red, green, blue] = [
      dot(scatter[0], axis),
      dot(scatter[1], axis),
      dot(scatter[2], axis),
    ];
    const length = Math.sqrt(red * red + green * green + blue * blue);
    axis = [red / length, green / length, blue / length];
  }
  return axis;
}

/** Through the mean, across the principal axis (Orchard and Bouman, 1991). */
function cutAtMean(box: Box): Cut {
  const normal = principalAxis(box);
  return { normal, offset: dot(normal, box.mean) };
}

export function medianBoxes(sample: WeightedColors, count: number): Box[] {
  return splitBoxes(sample, count, cutAtMean);
}

function middleColor(box: Box): number {
  const axis = principalAxis(box);
  const ranked = Array.from(box.colors, (color) => ({ color, at: dot(axis, unpackColor(color)) }));
  return ranked.sort((a, b) => a.at - b.at)[ranked.length >> 1].color;
}

const METHODS = {
  average: ({ colors }: Box) =>
    roundColor(boxOf({ colors, weights: new Uint32Array(colors.length).fill(1) }).mean),
  'weighted-average': ({ mean }: Box) => roundColor(mean),
  median: middleColor,
};

export type Method = keyof typeof METHODS;
export const METHOD_NAMES = Object.keys(METHODS) as readonly Method[];

export function colorOfBox(box: Box, method: Method): number {
  return box.colors.length === 1 ? box.colors[0] : METHODS[method](box);
}
