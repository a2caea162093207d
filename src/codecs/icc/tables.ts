// The tables that lead from samples to XYZ in printers', scanners' and some cameras' profiles.
import { curveThrough, readCurve, readUnits, type Curve } from './curves';
import { Grid, nodeCount, type Stage } from './grid';
import { damagedProfile, fixedNumbers, ProfileProblem, signatureAt } from './profile';
import { curveStage, diagonal, inTurn, labStage, matrixStage } from './stages';

/** XYZ is stored with 1 at 0x8000. */
const XYZ_SCALE = 65535 / 32768;
/** In lut16Type, Lab's range ends at 0xff00. */
const OLD_LAB_RANGE = 0xff00 / 65535;

function gridStage(tag: Buffer, at: number, sides: readonly number[], size: number): Stage {
  if (sides.some((side) => !(side >= 2))) throw damagedProfile();
  const grid = new Grid(sides, readUnits(tag, at, 3 * nodeCount(sides), size));
  return (color) => grid.lookUp(color, color);
}

/** lut8Type and lut16Type: curves, a grid, and curves. Their matrix is only for XYZ samples. */
function readOldTable(tag: Buffer, channels: number, size: number): Stage[] {
  const [inputPoints, outputPoints] =
    size === 1 ? [256, 256] : [tag.readUInt16BE(48), tag.readUInt16BE(50)];
  const curvesAt = (at: number, count: number, points: number): Stage =>
    curveStage(
      Array.from({ length: count }, (_, c) =>
        curveThrough(readUnits(tag, at + c * points * size, points, size)),
      ),
    );
  const sides = Array<number>(channels).fill(tag[10]);
  const inputAt = size === 1 ? 48 : 52;
  const gridAt = inputAt + channels * inputPoints * size;
  return [
    curvesAt(inputAt, channels, inputPoints),
    gridStage(tag, gridAt, sides, size),
    curvesAt(gridAt + 3 * nodeCount(sides) * size, 3, outputPoints),
  ];
}

/** Each curve starts at a multiple of four bytes. */
function readCurves(tag: Buffer, at: number, count: number): Curve[] {
  return Array.from({ length: count }, () => {
    const { curve, length } = readCurve(tag.subarray(at));
    at += 4 * Math.ceil(length / 4);
    return curve;
  });
}

/** lutAToBType: A curves, a grid, M curves, a matrix and B curves. An offset of 0 leaves one out. */
function readNewTable(tag: Buffer, channels: number): Stage[] {
  const [b, matrix, m, grid, a] = [12, 16, 20, 24, 28].map((at) => tag.readUInt32BE(at));
  if (!grid && channels !== 3) throw damagedProfile();
  const stages: Stage[] = [];
  if (a) stages.push(curveStage(readCurves(tag, a, channels)));
  if (grid) {
    const sides = Array.from({ length: channels }, (_, axis) => tag[grid + axis]);
    stages.push(gridStage(tag, grid + 20, sides, tag[grid + 16]));
  }
  if (m) stages.push(curveStage(readCurves(tag, m, 3)));
  if (matrix) {
    const rows = [0, 1, 2, 3].map((row) => fixedNumbers(tag, matrix + 12 * row, 3));
    stages.push(matrixStage(rows, rows[3]));
  }
  if (b) stages.push(curveStage(readCurves(tag, b, 3)));
  return stages;
}

/** From samples, as 0..1, to XYZ. */
export function readTable(tag: Buffer, channels: number, isLab: boolean): Stage {
  const type = signatureAt(tag, 0);
  if (tag.length < 32 || tag[8] !== channels || tag[9] !== 3) throw damagedProfile();
  if (type !== 'mAB' && type !== 'mft1' && type !== 'mft2')
    throw new ProfileProblem('the profile has a kind of table that is not supported');
  const stages =
    type === 'mAB'
      ? readNewTable(tag, channels)
      : readOldTable(tag, channels, type === 'mft1' ? 1 : 2);
  const toXyz = isLab
    ? labStage(type === 'mft2' ? OLD_LAB_RANGE : 1)
    : matrixStage(diagonal([XYZ_SCALE, XYZ_SCALE, XYZ_SCALE]));
  return inTurn([...stages, toXyz]);
}
