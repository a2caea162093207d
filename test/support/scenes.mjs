// Frames of a real photo, with what a camera adds: noise, changing light and things that move.
import { readFileSync } from 'node:fs';
import jpeg from 'jpeg-js';
import { resample } from '#engine';
import { randomSource } from './images.mjs';

export function photo(name, width, height) {
  const file = readFileSync(new URL(`../../assets/samples/${name}.jpg`, import.meta.url));
  return resample(jpeg.decode(file), { width, height, fit: 'cover' });
}

/** `light` maps a level; `noise` is the sensor's standard deviation; `objects` are boxes with a `level`. */
export function frameOf(
  scene,
  { light = (level) => level, noise = 4, seed = 1, objects = [] } = {},
) {
  const levels = Uint8Array.from(scene.data);
  for (const { left, top, width, height, level } of objects) {
    for (let y = top; y < top + height; y++)
      levels.fill(level, 3 * (y * scene.width + left), 3 * (y * scene.width + left + width));
  }
  const random = randomSource(seed);
  const lit = Float32Array.from({ length: 256 }, (_, level) => light(level));
  const data = new Uint8ClampedArray(levels.length);
  for (let i = 0; i < data.length; i++) {
    // Three uniform bytes sum to a bell with a standard deviation of 128.
    const bits = random(1 << 24);
    const bell = (bits & 255) + ((bits >> 8) & 255) + (bits >> 16) - 3 * 127.5;
    data[i] = lit[levels[i]] + (bell * noise) / 128;
  }
  return { ...scene, data: Buffer.from(data.buffer) };
}
