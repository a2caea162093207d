import type { Samples } from '../../image/pixel-image';

/**
 * `inks` starts each pixel's `stride` samples with C, M, Y and K, at the depth of `rgb`. Adobe's own
 * files store them `inverted`.
 */
export type InkConverter = (
  inks: Samples,
  rgb: Samples,
  layout?: { stride?: number; inverted?: boolean },
) => void;

/** The `InkConverter` for a file with no colour profile: R = (max - C) × (max - K) / max. */
export function cmykToRgb(
  inks: Samples,
  rgb: Samples,
  { stride = 4, inverted = false } = {},
): void {
  const max = rgb.BYTES_PER_ELEMENT === 2 ? 65535 : 255;
  const flip = inverted ? 0 : max;
  for (let i = 0, o = 0; o < rgb.length; i += stride, o += 3) {
    const light = (inks[i + 3] ^ flip) / max;
    rgb[o] = (inks[i] ^ flip) * light + 0.5;
    rgb[o + 1] = (inks[i + 1] ^ flip) * light + 0.5;
    rgb[o + 2] = (inks[i + 2] ^ flip) * light + 0.5;
  }
}
