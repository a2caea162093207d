// The steps that a profile's way from samples to light is made of.
import { D50, labCube } from '../shared/srgb';
import { clampUnit, type Curve } from './curves';
import type { Stage } from './grid';

/** Three rows of three. */
export type Matrix = readonly (readonly number[])[];

export function inTurn(stages: readonly Stage[]): Stage {
  return (color) => {
    for (const stage of stages) stage(color);
  };
}

export function curveStage(curves: readonly Curve[]): Stage {
  return (color) => {
    for (let c = 0; c < curves.length; c++) color[c] = curves[c](clampUnit(color[c]));
  };
}

export function matrixStage(rows: Matrix, offsets: readonly number[] = [0, 0, 0]): Stage {
  return (color) => {
    const first = color[0];
    const second = color[1];
    const third = color[2];
    for (let c = 0; c < 3; c++)
      color[c] = rows[c][0] * first + rows[c][1] * second + rows[c][2] * third + offsets[c];
  };
}

export function diagonal(values: readonly number[]): Matrix {
  return values.map((value, row) => values.map((_, column) => (row === column ? value : 0)));
}

/** From Lab whose full range is 0..`full`, to XYZ. */
export function labStage(full: number): Stage {
  return (color) => {
    const lightness = ((100 * color[0]) / full + 16) / 116;
    const a = (255 * color[1]) / full - 128;
    const b = (255 * color[2]) / full - 128;
    color[0] = D50[0] * labCube(lightness + a / 500);
    color[1] = labCube(lightness);
    color[2] = D50[2] * labCube(lightness - b / 200);
  };
}

/** The result of a stage for one colour. */
export function through(stage: Stage, values: readonly number[]): number[] {
  const color = new Float64Array(4);
  color.set(values);
  stage(color);
  return [...color.subarray(0, 3)];
}
