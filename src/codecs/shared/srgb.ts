// From CIE colours to sRGB. White is D50, as in Photoshop and ICC profiles.
import { roundSample } from '../../image/pixel-image';

export const D50 = [0.9642, 1, 0.8249] as const;

/** XYZ to linear sRGB, row by row, with Bradford's adaptation from D50. */
export const XYZ_TO_SRGB = [
  [3.1341864, -1.6172089, -0.4906941],
  [-0.9787485, 1.9161301, 0.0334334],
  [0.0719639, -0.2289939, 1.4057537],
] as const;

/** Linear light to the stored value, both 0..1. */
export function encodeLight(light: number): number {
  return light <= 0.0031308 ? 12.92 * light : 1.055 * light ** (1 / 2.4) - 0.055;
}

export function decodeLight(value: number): number {
  return value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4;
}

/** Steps of linear light. Between two of them the sRGB curve is as good as straight. */
const CURVE_STEPS = 16384;
let srgbCurve: Float32Array | undefined;

/** The sample, up to `max`, for linear light. Light outside 0..1 is clipped. */
export function toSrgb(light: number, max: number): number {
  const curve = (srgbCurve ??= new Float32Array(CURVE_STEPS + 2).map((_, step) =>
    encodeLight(step / CURVE_STEPS),
  ));
  const place = light > 0 ? (light < 1 ? light * CURVE_STEPS : CURVE_STEPS) : 0;
  const step = place | 0;
  return roundSample((curve[step] + (place - step) * (curve[step + 1] - curve[step])) * max, max);
}

const KNEE = 6 / 29;

/** The inverse of CIE Lab's cube root, with its straight part near black. */
export function labCube(value: number): number {
  return value > KNEE ? value * value * value : 3 * KNEE * KNEE * (value - 4 / 29);
}
