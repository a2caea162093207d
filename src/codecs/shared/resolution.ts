export const CM_PER_INCH = 2.54;
const METERS_PER_INCH = 0.0254;

/** Whole dots a metre cannot say 300 dpi exactly, so the nearest to a whole dpi is read as that. */
export function toDpi(perMeter: number): number {
  const dpi = perMeter * METERS_PER_INCH;
  return Math.abs(dpi - Math.round(dpi)) < METERS_PER_INCH ? Math.round(dpi) : dpi;
}

/** As a positive 31-bit number, which is what PNG and BMP hold. */
export function toDotsPerMeter(dpi: number): number {
  return Math.min(Math.max(Math.round(dpi / METERS_PER_INCH), 1), 2 ** 31 - 1);
}
