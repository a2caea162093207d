import { randomSource } from './images.mjs';

/** The bytes in chunks of random sizes from 1 to `largest`. */
export function chunksOf(bytes, largest, seed = 1) {
  const random = randomSource(seed);
  const chunks = [];
  for (let at = 0; at < bytes.length; at += chunks.at(-1).length)
    chunks.push(bytes.subarray(at, at + 1 + random(largest)));
  return chunks;
}
