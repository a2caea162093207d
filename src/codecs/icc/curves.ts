// A profile's tone curves. Each takes 0..1.
import { damagedProfile, fixedNumbers, signatureAt } from './profile';

export type Curve = (value: number) => number;

const HEADER_BYTES = 12;
/** By the number of the formula. */
const PARAMETER_COUNTS = [1, 3, 4, 5, 7];

export const clampUnit = (value: number): number => (value > 0 ? Math.min(value, 1) : 0);

/** `count` big-endian samples of one or two bytes, as 0..1. */
export function readUnits(bytes: Buffer, at: number, count: number, size: number): Float32Array {
  if ((size !== 1 && size !== 2) || !(at + count * size <= bytes.length)) throw damagedProfile();
  const units = new Float32Array(count);
  for (let i = 0; i < count; i++, at += size)
    units[i] = size === 1 ? bytes[at] / 255 : (256 * bytes[at] + bytes[at + 1]) / 65535;
  return units;
}

/** Straight lines between evenly spaced points. */
export function curveThrough(points: Float32Array): Curve {
  const last = points.length - 1;
  if (last < 1) throw damagedProfile();
  return (value) => {
    const place = clampUnit(value) * last;
    const step = Math.min(Math.floor(place), last - 1);
    return points[step] + (place - step) * (points[step + 1] - points[step]);
  };
}

/** The five formulas of ICC.1's parametricCurveType. */
function formula(kind: number, [gamma, a = 1, b = 0, c = 0, d = 0, e = 0, f = 0]: number[]): Curve {
  const power: Curve = (value) => Math.max(0, a * value + b) ** gamma;
  if (kind < 3) return (value) => clampUnit(power(value) + c);
  return (value) => clampUnit(value >= d ? power(value) + e : c * value + f);
}

/** The curve that `bytes` start with, and its length there. */
export function readCurve(bytes: Buffer): { curve: Curve; length: number } {
  const type = signatureAt(bytes, 0);
  if (type === 'curv') {
    const count = bytes.readUInt32BE(8);
    const curve =
      count > 1
        ? curveThrough(readUnits(bytes, HEADER_BYTES, count, 2))
        : formula(0, [count === 1 ? bytes.readUInt16BE(HEADER_BYTES) / 256 : 1]);
    return { curve, length: HEADER_BYTES + 2 * count };
  }
  const kind = bytes.readUInt16BE(8);
  const count = PARAMETER_COUNTS[kind];
  if (type !== 'para' || !count) throw damagedProfile();
  return {
    curve: formula(kind, fixedNumbers(bytes, HEADER_BYTES, count)),
    length: HEADER_BYTES + 4 * count,
  };
}
