import type { Samples } from '../../image/pixel-image';
import { D50, labCube, toSrgb, XYZ_TO_SRGB } from './srgb';

/**
 * CIE Lab to sRGB, in place. White is D50, as in Photoshop and ICC profiles. L* fills the samples'
 * range; a* and b* are 0 at its middle, or are two's complement if `signed`.
 */
export function labToRgb(samples: Samples, { signed = false } = {}): void {
  const [max, middle] = samples.BYTES_PER_ELEMENT === 2 ? [65535, 32768] : [255, 128];
  const [flip, unit] = [signed ? middle : 0, 128 / middle];
  for (let i = 0; i < samples.length; i += 3) {
    const lightness = ((samples[i] * 100) / max + 16) / 116;
    const x = D50[0] * labCube(lightness + (((samples[i + 1] ^ flip) - middle) * unit) / 500);
    const y = labCube(lightness);
    const z = D50[2] * labCube(lightness - (((samples[i + 2] ^ flip) - middle) * unit) / 200);
    for (let c = 0; c < 3; c++) {
      const row = XYZ_TO_SRGB[c];
      samples[i + c] = toSrgb(row[0] * x + row[1] * y + row[2] * z, max);
    }
  }
}
