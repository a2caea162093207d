import { roundSample, type Samples } from '../../image/pixel-image';

const KNEE = 6 / 29;

/** Steps of linear light. Between two of them the sRGB curve is as good as straight. */
const CURVE_STEPS = 16384;
let srgbCurve: Float32Array | undefined;

function buildCurve(): Float32Array {
  return Float32Array.from({ length: CURVE_STEPS + 2 }, (_, step) => {
    const light = step / CURVE_STEPS;
    return light <= 0.0031308 ? 12.92 * light : 1.055 * light ** (1 / 2.4) - 0.055;
  });
}

function toSrgb(light: number, max: number): number {
  const curve = (srgbCurve ??= buildCurve());
  const place = Math.min(1, Math.max(0, light)) * CURVE_STEPS;
  const step = Math.floor(place);
  return roundSample((curve[step] + (place - step) * (curve[step + 1] - curve[step])) * max, max);
}

function cube(value: number): number {
  return value > KNEE ? value * value * value : 3 * KNEE * KNEE * (value - 4 / 29);
}

/**
 * CIE Lab to sRGB, in place. White is D50, as in Photoshop and ICC profiles. L* fills the samples'
 * range; a* and b* are 0 at its middle, or are two's complement if `signed`.
 */
export function labToRgb(samples: Samples, { signed = false } = {}): void {
  const [max, middle] = samples.BYTES_PER_ELEMENT === 2 ? [65535, 32768] : [255, 128];
  const [flip, unit] = [signed ? middle : 0, 128 / middle];
  for (let i = 0; i < samples.length; i += 3) {
    const lightness = ((samples[i] * 100) / max + 16) / 116;
    const x = 0.96422 * cube(lightness + (((samples[i + 1] ^ flip) - middle) * unit) / 500);
    const y = cube(lightness);
    const z = 0.82521 * cube(lightness - (((samples[i + 2] ^ flip) - middle) * unit) / 200);
    // XYZ to linear sRGB, with Bradford's adaptation from D50.
    samples[i] = toSrgb(3.1338561 * x - 1.6168667 * y - 0.4906146 * z, max);
    samples[i + 1] = toSrgb(-0.9787684 * x + 1.9161415 * y + 0.033454 * z, max);
    samples[i + 2] = toSrgb(0.0719453 * x - 0.2289914 * y + 1.4052427 * z, max);
  }
}
