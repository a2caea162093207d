// Ways to repair a picture in which a code was not read. Each answers one kind of damage.
import { createImage, type PixelImage, type Size } from '../../../image/pixel-image';
import type { Point } from '../../../params';
import { clahe, gamma, normalize } from '../../color';
import { blur, mean } from '../../filters';
import { pad, resample, rotate } from '../../geometry';

export interface Retry {
  /** The picture is enlarged by this first. */
  scale: number;
  filter?: (gray: PixelImage) => PixelImage;
  /** Degrees. Linear codes are scanned only along rows and columns. */
  angle?: number;
}

/** Enlarging stops at the size of a 4K frame. */
const MOST_ENLARGED_PIXELS = 3840 * 2160;
/** zxing takes 65535, and this leaves room for a zoom and a margin. */
const LONGEST_SIDE = 50000;
const WHITE = '#ffffff';
const MARGIN = { left: 24, top: 24, right: 24, bottom: 24, background: WHITE };

function combine(
  gray: PixelImage,
  smooth: PixelImage,
  mix: (value: number, around: number) => number,
): PixelImage {
  const result = createImage(gray);
  const target = new Uint8ClampedArray(
    result.data.buffer,
    result.data.byteOffset,
    gray.data.length,
  );
  for (let i = 0; i < target.length; i++) target[i] = mix(gray.data[i], smooth.data[i]);
  return result;
}

const soften = (gray: PixelImage, sigma: number): PixelImage => blur(gray, { sigma });

function sharpen(gray: PixelImage, sigma: number, amount: number): PixelImage {
  return combine(gray, soften(gray, sigma), (value, around) => value + amount * (value - around));
}

/** Light multiplies, so dividing by the local mean takes shadows out. */
function levelLight(gray: PixelImage, side: number): PixelImage {
  const light = mean(gray, { areaWidth: side, areaHeight: side });
  return combine(gray, light, (value, around) => (128 * (value + 1)) / (around + 1));
}

/** Those that help most often come first. */
export const RETRIES: readonly Retry[] = [
  // Modules of one or two pixels.
  { scale: 2 },
  // Out of focus.
  { scale: 2, filter: (gray) => sharpen(gray, 3, 3) },
  // Noise, and little contrast.
  { scale: 1, filter: (gray) => normalize(soften(gray, 0.7)) },
  // Shadows.
  { scale: 2, filter: (gray) => levelLight(gray, 31) },
  { scale: 1, filter: (gray) => normalize(levelLight(soften(gray, 0.7), 25)) },
  // Ink that has spread, and ink that is thin.
  { scale: 2, filter: (gray) => gamma(sharpen(gray, 2, 1), { gamma: 2 }) },
  { scale: 2, filter: (gray) => gamma(sharpen(gray, 2, 1), { gamma: 0.5 }) },
  // Bars at a slant.
  { scale: 1.5, angle: 45 },
  // Shaken.
  { scale: 2, filter: (gray) => sharpen(gray, 5, 2) },
  // Glare.
  { scale: 1, filter: (gray) => clahe(gray, { clipLimit: 4, tiles: 4 }) },
  // Small and soft.
  { scale: 3, filter: (gray) => sharpen(gray, 3, 2) },
  // Strong noise.
  { scale: 1, filter: (gray) => sharpen(soften(gray, 1), 3, 1.5) },
  // A curved or creased label.
  { scale: 1, filter: (gray) => levelLight(gray, 31) },
  // Scratches and specks, which a mean along the bars takes out.
  { scale: 2, filter: (gray) => sharpen(mean(gray, { areaWidth: 1, areaHeight: 13 }), 2.5, 2) },
  // Short bars at a slant.
  { scale: 1.5, angle: 22.5 },
  { scale: 1.5, angle: -22.5 },
  // Modules that are printed or punched as dots.
  { scale: 1, filter: (gray) => soften(gray, 1.8) },
  // Cut out without its quiet zone.
  { scale: 1.5, filter: (gray) => pad(normalize(gray), MARGIN) },
  // Large and out of focus.
  { scale: 0.5, filter: (gray) => sharpen(gray, 2, 2) },
];

export interface Repaired {
  image: PixelImage;
  /** Where a point of `image` lies in the original. */
  toOriginal(point: Point): Point;
}

/** The scale at which the turned picture is as large as is allowed. */
function largestScale({ width, height }: Size, cos: number, sin: number): number {
  const turnedPixels = (width * cos + height * sin) * (width * sin + height * cos);
  const mostPixels = Math.max(MOST_ENLARGED_PIXELS, width * height);
  return Math.min(Math.sqrt(mostPixels / turnedPixels), LONGEST_SIDE / Math.max(width, height));
}

/** `zoom` scales the picture further, so that the same retry meets other pixels. */
export function repair(gray: PixelImage, { scale, filter, angle = 0 }: Retry, zoom = 1): Repaired {
  const [cos, sin] = [Math.cos, Math.sin].map((of) => of((angle * Math.PI) / 180));
  const factor = Math.min(scale, largestScale(gray, cos, Math.abs(sin))) * zoom;
  const [width, height] = [gray.width, gray.height].map((side) => Math.ceil(side * factor));
  const scaled = resample(gray, { width, height, filter: 'lanczos3' });
  const filtered = filter?.(scaled) ?? scaled;
  const image = angle ? rotate(filtered, { angle, grow: true, background: WHITE }) : filtered;
  return {
    image,
    // Turning and padding both keep the centre in the centre.
    toOriginal([x, y]) {
      const [dx, dy] = [x - image.width / 2, y - image.height / 2];
      return [
        gray.width * (0.5 + (cos * dx + sin * dy) / width),
        gray.height * (0.5 + (cos * dy - sin * dx) / height),
      ];
    },
  };
}
