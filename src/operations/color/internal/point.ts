// What the point operations share: each new sample depends only on the old one and its channel.
import { simdCost } from '../../../define/cost';
import { copyPixels, directTypeOf, toDirect, type Create } from '../../../image/convert';
import { applyTables } from '../../../image/lookup';
import {
  bytesPerSample,
  maxSample,
  paletteOf,
  roundSample,
  samplesOf,
  type ImageType,
  type PixelImage,
  type Samples,
} from '../../../image/pixel-image';

/** The new value of sample `v`, before rounding and clamping. `max` is the largest that `v` can be. */
export type Curve = (v: number, max: number) => number;

const WIDE_TABLE_MILLISECONDS = 3;

export function pointCost(image: PixelImage): number {
  return simdCost(0.5)(image) + (bytesPerSample(image) === 2 ? WIDE_TABLE_MILLISECONDS : 0);
}

/** Moves `v` a percentage of the way to `top`, or to 0 if that is negative. */
export function move(v: number, percent: number, top: number): number {
  return v + ((percent < 0 ? v : top - v) * percent) / 100;
}

function tabulate(curve: Curve, from: ImageType, to: ImageType): Samples {
  const [max, newMax] = [maxSample({ type: from }), maxSample({ type: to })];
  const table = new (newMax > 255 ? Uint16Array : Uint8Array)(Math.max(max + 1, 256));
  for (let v = 0; v <= max; v++) table[v] = roundSample(curve(v, max), newMax);
  return table;
}

/** A `paletted8` image keeps its indices, and `change` gets its palette. Others must be gray or RGB. */
export function mapColors(
  image: PixelImage,
  change: (source: Samples, target: Samples) => void,
  create: Create,
): PixelImage {
  if (image.type === 'paletted8') {
    const result = copyPixels(image, create);
    change(paletteOf(image), paletteOf(result));
    return result;
  }
  const result = create(image);
  change(samplesOf(image), samplesOf(result));
  return result;
}

/** Applies one curve to all channels, or one to each of three. `bilevel` becomes `gray8` first. */
export function mapSamples(input: PixelImage, curves: Curve | Curve[], create: Create): PixelImage {
  const image = input.type === 'bilevel' ? toDirect(input) : input;
  const type = directTypeOf(image);
  const tables = [curves].flat().map((curve) => tabulate(curve, type, type));
  return mapColors(image, (source, target) => applyTables(source, target, tables), create);
}

/** Applies a curve whose results are samples of `type`, which has as many channels as the image. */
export function mapToType(
  image: PixelImage,
  curve: Curve,
  type: ImageType,
  create: Create,
): PixelImage {
  const result = create({ type, width: image.width, height: image.height });
  applyTables(samplesOf(image), samplesOf(result), [tabulate(curve, image.type, type)]);
  return result;
}
