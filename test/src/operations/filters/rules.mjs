// The filters' rules, stated by brute force.
import fc from 'fast-check';
import { alphaOf, samplesOf } from '../../../support/images.mjs';
import { directOf, expectClose } from '../../../support/pixels.mjs';

export const anyBorder = fc.record({
  border: fc.constantFrom('replicate', 'reflect', 'wrap', 'constant'),
  borderValue: fc.integer({ min: 0, max: 255 }),
});

export const oddUpTo = (max) => fc.integer({ min: 0, max: (max - 1) / 2 }).map((n) => 2 * n + 1);
export const anyArea = (max) => fc.record({ areaWidth: oddUpTo(max), areaHeight: oddUpTo(max) });
export const square = (side) => ({ areaWidth: side, areaHeight: side });
export const sum = (values) => values.reduce((total, value) => total + value, 0);

/** The image after the direct step, as lists. */
export function direct(image) {
  const type = { bilevel: 'gray8', paletted8: 'rgb24' }[image.type] ?? image.type;
  return {
    ...directOf(image),
    type,
    width: image.width,
    height: image.height,
    alpha: alphaOf(image),
  };
}

function place(index, size, border) {
  if (index >= 0 && index < size) return index;
  if (border === 'constant') return undefined;
  if (border === 'replicate') return index < 0 ? 0 : size - 1;
  if (border === 'wrap') return place(index < 0 ? index + size : index - size, size, border);
  return place(index < 0 ? -1 - index : 2 * size - 1 - index, size, border);
}

/** For each sample, `rule` of its window in reading order. */
export function overWindows({ samples, width, height, channels }, params, rule) {
  const { areaWidth, areaHeight, border = 'replicate', borderValue = 0 } = params;
  const around = (center, side, size) =>
    Array.from({ length: side }, (_, k) => place(center + k - (side - 1) / 2, size, border));
  return samples.map((_, i) => {
    const pixel = Math.floor(i / channels);
    const columns = around(pixel % width, areaWidth, width);
    const window = [];
    for (const y of around(Math.floor(pixel / width), areaHeight, height)) {
      for (const x of columns) {
        const isOutside = x === undefined || y === undefined;
        window.push(isOutside ? borderValue : samples[(y * width + x) * channels + (i % channels)]);
      }
    }
    return rule(window);
  });
}

export function expectSamples(result, expected, tolerance = 0) {
  expectClose(samplesOf(result), expected, tolerance);
}
