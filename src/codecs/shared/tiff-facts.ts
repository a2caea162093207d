// What the resolution and orientation tags mean, in TIFF and Exif alike.
import type { Orientation } from '../../operations/geometry/internal/orient';
import type { Metadata } from '../codec';
import { CM_PER_INCH } from './resolution';

export const ResolutionUnit = { none: 1, inch: 2, centimeter: 3 } as const;

const UNITS_PER_INCH: Record<number, number | undefined> = {
  [ResolutionUnit.inch]: 1,
  [ResolutionUnit.centimeter]: CM_PER_INCH,
};

export function dpiOfTags(unit: number = ResolutionUnit.inch, x?: number, y = x): Metadata['dpi'] {
  const perInch = UNITS_PER_INCH[unit];
  return perInch && x && y ? { x: x * perInch, y: y * perInch } : undefined;
}

export function orientationOfTag(value = 0): Orientation | undefined {
  return Number.isInteger(value) && value >= 1 && value <= 8 ? (value as Orientation) : undefined;
}
