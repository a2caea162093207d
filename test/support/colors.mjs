// Plain statements of the conversion steps and of nearness, to hold the engine against.
import { channelsOf, colorsOf, imageOf, isWide, randomSource } from './images.mjs';

export const chunk = (values, size) =>
  Array.from({ length: values.length / size }, (_, i) => [
    ...values.slice(size * i, size * (i + 1)),
  ]);

export const sum = (values) => values.reduce((total, value) => total + value, 0);

/** Each pixel as `[v]` or `[r, g, b]`, at the image's own depth. */
export function directPixels(image) {
  if (image.type === 'bilevel') return colorsOf(image).map((bit) => [255 * bit]);
  return chunk(colorsOf(image), image.type === 'paletted8' ? 3 : channelsOf(image.type));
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
  const pixels = Array.from({ length: width * height }, (_, i) =>
    colorAt(i % width, Math.floor(i / width), random),
  );
  return imageOf('rgb24', width, height, pixels.flat());
}

/** One row, from `[[r, g, b], count]` pairs. */
export function rowOfRuns(runs) {
  const pixels = runs.flatMap(([color, count]) => Array(count).fill(color));
  return imageOf('rgb24', pixels.length, 1, pixels.flat());
}
