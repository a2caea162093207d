// The small squares of the reference that are compared with the image. Each is compared by its own
// correlation, so shadows and uneven light do not matter.
import { samplesOf, type PixelImage, type Samples } from '../../../../image/pixel-image';

export const PATCH_SIDE = 8;
export const PATCH_AREA = PATCH_SIDE ** 2;
const MOST_PATCHES = 400;
/** With fewer than this, patches are made to overlap, which evens out their errors. */
const FEWEST_PATCHES = 64;
/** Bounds the time that it takes to look for overlapping patches. */
const MOST_PLACES = 40000;
/**
 * A patch is used if its detail is `enough` of the strongest, or at least `least` of it and
 * `overNoise` times that of the plain parts. From `fullWeight` on, more detail does not count more.
 */
const DETAIL = { enough: 0.15, least: 0.02, overNoise: 3, fullWeight: 0.3 };

export interface Patch {
  left: number;
  top: number;
  /** Its share in the quality of a match. */
  weight: number;
  /** The samples, with a mean of 0 and a length of 1. */
  levels: Float32Array;
  /** Their gradient, without the part that a change of brightness or contrast explains as well. */
  gx: Float32Array;
  gy: Float32Array;
  /** The sums of the gradient's products. */
  xx: number;
  xy: number;
  yy: number;
}

function dot(a: Float32Array, b: Float32Array): number {
  let sum = 0;
  for (let i = 0; i < PATCH_AREA; i++) sum += a[i] * b[i];
  return sum;
}

function subtractMean(values: Float32Array): void {
  let sum = 0;
  for (let i = 0; i < PATCH_AREA; i++) sum += values[i];
  for (let i = 0; i < PATCH_AREA; i++) values[i] -= sum / PATCH_AREA;
}

/** How much the gradient varies, at every second pixel. An even slope of light has no detail. */
function detailAt(s: Samples, width: number, start: number): number {
  let [sumX, sumY, squares] = [0, 0, 0];
  for (let y = 0; y < PATCH_SIDE; y += 2) {
    for (let x = 0, i = start + y * width; x < PATCH_SIDE; x += 2, i += 2) {
      const gx = s[i + 1] - s[i - 1];
      const gy = s[i + width] - s[i - width];
      sumX += gx;
      sumY += gy;
      squares += gx * gx + gy * gy;
    }
  }
  return Math.sqrt(Math.max(squares - (sumX * sumX + sumY * sumY) / (PATCH_AREA / 4), 0));
}

function patchAt(s: Samples, width: number, start: number, weight: number): Patch | undefined {
  const memory = new Float32Array(3 * PATCH_AREA);
  const [levels, gx, gy] = [0, 1, 2].map((i) =>
    memory.subarray(i * PATCH_AREA, (i + 1) * PATCH_AREA),
  );
  for (let y = 0, k = 0; y < PATCH_SIDE; y++) {
    for (let x = 0, i = start + y * width; x < PATCH_SIDE; x++, i++, k++) {
      levels[k] = s[i];
      gx[k] = (s[i + 1] - s[i - 1]) / 2;
      gy[k] = (s[i + width] - s[i - width]) / 2;
    }
  }
  [levels, gx, gy].forEach(subtractMean);
  const length = Math.sqrt(dot(levels, levels));
  if (length === 0) return undefined;
  for (let k = 0; k < memory.length; k++) memory[k] /= length;
  for (const gradient of [gx, gy]) {
    const along = dot(gradient, levels);
    for (let k = 0; k < PATCH_AREA; k++) gradient[k] -= along * levels[k];
  }
  const [left, top] = [start % width, Math.floor(start / width)];
  return { left, top, weight, levels, gx, gy, xx: dot(gx, gx), xy: dot(gx, gy), yy: dot(gy, gy) };
}

/** Where patches with detail start, on a lattice of this spacing, each with its weight. */
function findDetail(gray: PixelImage, spacing: number): { start: number; weight: number }[] {
  const { width, height } = gray;
  const samples = samplesOf(gray);
  const starts: number[] = [];
  for (let top = 1; top + PATCH_SIDE < height; top += spacing)
    for (let left = 1; left + PATCH_SIDE < width; left += spacing) starts.push(top * width + left);
  const details = starts.map((start) => detailAt(samples, width, start));
  const sorted = new Float64Array(details).sort();
  const [noise, strongest] = [sorted[Math.floor(sorted.length / 10)], sorted[sorted.length - 1]];
  const least = Math.min(
    DETAIL.enough * strongest,
    Math.max(DETAIL.least * strongest, DETAIL.overNoise * noise),
  );
  return starts
    .map((start, i) => ({
      start,
      weight: Math.min(details[i] / (DETAIL.fullWeight * strongest), 1),
    }))
    .filter((_, i) => details[i] > least);
}

/** Patches with detail, spread over the whole picture. A plain picture has none. */
export function choosePatches(gray: PixelImage): Patch[] {
  let places = findDetail(gray, PATCH_SIDE);
  for (let spacing = PATCH_SIDE / 2; places.length < FEWEST_PATCHES; spacing /= 2) {
    if (spacing < 1 || (gray.width * gray.height) / spacing ** 2 > MOST_PLACES) break;
    places = findDetail(gray, spacing);
  }
  const [samples, count] = [samplesOf(gray), Math.min(places.length, MOST_PATCHES)];
  return Array.from({ length: count }, (_, k) => places[Math.floor((k * places.length) / count)])
    .map(({ start, weight }) => patchAt(samples, gray.width, start, weight))
    .filter((patch) => patch !== undefined);
}
