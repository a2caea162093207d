// Black on white, to measure what text and shapes cover.
import { fileURLToPath } from 'node:url';
import { annotate, create } from '#engine';

export const BLACK_ON_WHITE = { color: '#000', background: '#00000000', lineColor: '#000' };

export const fontPath = (name) =>
  fileURLToPath(new URL(`../../assets/fonts/${name}-subset.ttf`, import.meta.url));

export const page = (width = 300, height = 120, imageKind = 'gray8') =>
  create(undefined, { width, height, imageKind });

/** The result, and the warnings that came with it. */
export function drawn(params, image = page()) {
  const warnings = [];
  const onWarning = (text) => warnings.push(text);
  const result = annotate(image, { ...BLACK_ON_WHITE, fontSize: 20, ...params }, { onWarning });
  return { image: result, warnings };
}

export const written = (text, params, image) => drawn({ text, ...params }, image).image;

/** The pixels [x, y] of an 8-bit or bilevel image whose first channel is nearer black than white. */
export function darkPixels({ type, data, width, height }) {
  const channels = data.length / (width * height);
  const pixels = [];
  for (let i = 0; i < width * height; i++)
    if (data[i * channels] < (type === 'bilevel' ? 1 : 128))
      pixels.push([i % width, Math.floor(i / width)]);
  return pixels;
}

/** `right` and `bottom` are just outside the ink. */
export function inkBounds(image) {
  const [xs, ys] = [0, 1].map((axis) => darkPixels(image).map((pixel) => pixel[axis]));
  const [left, top] = [Math.min(...xs), Math.min(...ys)];
  return { left, top, right: Math.max(...xs) + 1, bottom: Math.max(...ys) + 1 };
}

/** How many separate runs of columns (axis 0) or rows (1) have ink. */
export function inkRuns(image, axis) {
  const inked = new Set(darkPixels(image).map((pixel) => pixel[axis]));
  return [...inked].filter((place) => !inked.has(place - 1)).length;
}
