import fc from 'fast-check';
import { randomSource } from './images.mjs';

export { largestDifference } from './pixels.mjs';

export function volumeOf(width, height, depth, voxels, maxSample = 255) {
  const data = Buffer.from(Float32Array.from(voxels).buffer);
  return { type: 'volume', width, height, depth, maxSample, data };
}

export const valuesOf = ({ data }) =>
  Array.from({ length: data.length / 4 }, (_, i) => data.readFloatLE(4 * i));

/** Voxels in eighths of a level. */
export function noiseVolume(width, height, depth, { seed = 1, maxSample = 255 } = {}) {
  const random = randomSource(seed);
  const voxels = Array.from({ length: width * height * depth }, () => random(8 * maxSample) / 8);
  return volumeOf(width, height, depth, voxels, maxSample);
}

export function anyVolume() {
  const upTo = (max) => fc.integer({ min: 1, max });
  return fc
    .tuple(upTo(40), upTo(6), upTo(6), fc.nat(), fc.constantFrom(255, 65535))
    .map(([width, height, depth, seed, maxSample]) =>
      noiseVolume(width, height, depth, { seed, maxSample }),
    );
}
