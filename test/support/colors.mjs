// Plain statements of the conversion steps and of nearness, to hold the engine against.
import { imageOf, isWide, randomSource } from './images.mjs';
import { directOf, inGroups, paint } from './pixels.mjs';

export const sum = (values) => values.reduce((total, value) => total + value, 0);

/** Each pixel as `[v]` or `[r, g, b]`, at the image's own depth. */
export function directPixels(image) {
  const { samples, channels } = directOf(image);
  return inGroups(samples, channels);
}

export const rgbPixels = (image) => directPixels(image).map(([r, g = r, b = r]) => [r, g, b]);

export const lumaValues = (image) =>
  rgbPixels(image).map(([r, g, b]) => Math.floor((30 * r + 59 * g + 11 * b + 50) / 100));

export const narrowed = (image, values) =>
  isWide(image.type) ? values.map((value) => Math.round(value / 257)) : values;

export const rgb24Pixels = (image) => rgbPixels(image).map((pixel) => narrowed(image, pixel));

export const squaredDistance = (a, b) =>
  (a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2 + (a[2] - b[2]) ** 2;

export function nearestIndex(palette, color) {
  const distances = palette.map((entry) => squaredDistance(entry, color));
  return distances.indexOf(Math.min(...distances));
}

/** `colorAt(x, y, random)` gives `[r, g, b]`. */
export function paintRgb(width, height, colorAt) {
  const random = randomSource(1);
  return imageOf(
    'rgb24',
    width,
    height,
    paint(width, height, (x, y) => colorAt(x, y, random)),
  );
}

/** One row, from `[[r, g, b], count]` pairs. */
export function rowOfRuns(runs) {
  const pixels = runs.flatMap(([color, count]) => Array(count).fill(color));
  return imageOf('rgb24', pixels.length, 1, pixels.flat());
}
