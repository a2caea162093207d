/** Three values at each node of a grid over 0..1 on every axis. The last axis varies fastest. */
export class Grid {
  private readonly strides: Int32Array;
  // The axes of one look-up, in the order of their fractions.
  private readonly fractions: Float64Array;
  private readonly steps: Int32Array;

  constructor(
    private readonly sides: readonly number[],
    private readonly values: Float32Array,
  ) {
    this.strides = Int32Array.from(sides, (_, axis) => 3 * nodeCount(sides.slice(axis + 1)));
    this.fractions = new Float64Array(sides.length);
    this.steps = new Int32Array(sides.length);
  }

  /**
   * Simplex interpolation, which in three dimensions is the usual tetrahedral one: from the cell's
   * lowest corner, it steps along the axes in the order of their fractions. `result` may be `point`.
   */
  lookUp(point: Float64Array, result: Float64Array): void {
    const { sides, strides, values, fractions, steps } = this;
    let node = 0;
    for (let axis = 0; axis < sides.length; axis++) {
      const place = point[axis] * (sides[axis] - 1);
      const cell = Math.min(place | 0, sides[axis] - 2);
      const fraction = place - cell;
      node += cell * strides[axis];
      let rank = axis;
      for (; rank > 0 && fractions[rank - 1] < fraction; rank--) {
        fractions[rank] = fractions[rank - 1];
        steps[rank] = steps[rank - 1];
      }
      fractions[rank] = fraction;
      steps[rank] = strides[axis];
    }
    let first = values[node];
    let second = values[node + 1];
    let third = values[node + 2];
    for (let rank = 0; rank < sides.length; rank++) {
      const next = node + steps[rank];
      const fraction = fractions[rank];
      first += fraction * (values[next] - values[node]);
      second += fraction * (values[next + 1] - values[node + 1]);
      third += fraction * (values[next + 2] - values[node + 2]);
      node = next;
    }
    result[0] = first;
    result[1] = second;
    result[2] = third;
  }
}

export function nodeCount(sides: readonly number[]): number {
  return sides.reduce((product, side) => product * side, 1);
}

/** Changes a colour in place. It starts with up to four values, and ends with three. */
export type Stage = (color: Float64Array) => void;

/** The results of `stage` at every node, so that a look-up can stand in for it. */
export function sampleStage(stage: Stage, sides: readonly number[]): Grid {
  const values = new Float32Array(3 * nodeCount(sides));
  const color = new Float64Array(4);
  for (let at = 0; at < values.length; at += 3) {
    for (let axis = sides.length - 1, rest = at / 3; axis >= 0; axis--) {
      color[axis] = (rest % sides[axis]) / (sides[axis] - 1);
      rest = Math.floor(rest / sides[axis]);
    }
    stage(color);
    for (let c = 0; c < 3; c++) values[at + c] = color[c];
  }
  return new Grid(sides, values);
}
