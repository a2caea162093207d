// Reading and comparing pixels by the written rules, with none of the engine's code.
import { expect } from 'chai';
import { colorsOf, maxAlphaOf, samplesOf } from './images.mjs';

export const round = (value, max) => Math.min(Math.max(Math.floor(value + 0.5), 0), max);

/** The samples of the image as gray or RGB, with their layout. */
export function directOf(image) {
  return {
    samples: image.type === 'bilevel' ? samplesOf(image).map((v) => 255 * v) : colorsOf(image),
    channels: image.type === 'paletted8' || image.type.startsWith('rgb') ? 3 : 1,
    max: maxAlphaOf(image.type),
  };
}

export function inGroups(samples, size) {
  return Array.from({ length: samples.length / size }, (_, i) =>
    Array.from(samples.slice(i * size, (i + 1) * size)),
  );
}

/** What `sampleAt(x, y)` gives for each pixel, in reading order and flattened. */
export function paint(width, height, sampleAt) {
  return Array.from({ length: width * height }, (_, i) =>
    sampleAt(i % width, Math.floor(i / width)),
  ).flat();
}

export function largestDifference(actual, expected) {
  if (actual.length !== expected.length) return Infinity;
  let worst = 0;
  for (let i = 0; i < expected.length; i++)
    worst = Math.max(worst, Math.abs(actual[i] - expected[i]));
  return worst;
}

export function expectClose(actual, expected, tolerance) {
  expect(actual).to.have.length(expected.length);
  expect(largestDifference(actual, expected), 'the largest difference').to.be.at.most(tolerance);
}
