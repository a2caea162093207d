import { checkJobBytes } from '../limits';
import type { Color } from '../params/spec';
import { toDirect, toRgb } from './convert';
import {
  alphaOf,
  bufferOf,
  bytesPerSample,
  channelCount,
  createAlpha,
  createImage,
  inheritMetadata,
  isOpaque,
  maxAlpha,
  roundSample,
  samplesOf,
  viewSamples,
  type PixelImage,
} from './pixel-image';

/** Lays the image on a background colour, for a format that has no alpha. An opaque image keeps its type. */
export function flatten(image: PixelImage, [red, green, blue]: Color): PixelImage {
  const { alpha, ...opaque } = image;
  if (!alpha || isOpaque(alpha)) return opaque;
  const direct = red === green && green === blue ? toDirect(opaque) : toRgb(opaque);
  const result = createImage(direct);
  const [source, target] = [samplesOf(direct), samplesOf(result)];
  const weights = viewSamples(alpha, bytesPerSample(image));
  const max = maxAlpha(image);
  const channels = channelCount(direct);
  const background = [red, green, blue].map((part) => (part * max) / 255);
  for (let pixel = 0, i = 0; pixel < weights.length; pixel++) {
    const weight = weights[pixel];
    for (let c = 0; c < channels; c++, i++) {
      target[i] = (source[i] * weight + background[c] * (max - weight)) / max + 0.5;
    }
  }
  return inheritMetadata(result, image);
}

/**
 * Runs a linear filter or a resampling so that colour counts by its alpha and edges do not darken.
 * `image` is gray or RGB and has alpha. `filterPlane` gets the alpha, then each channel times
 * alpha / max, on the samples' own scale, and returns a plane of the size of `target`.
 */
export function filterWeightedByAlpha(
  image: PixelImage,
  target: PixelImage,
  filterPlane: (plane: Float32Array, isAlpha: boolean) => Float32Array,
): PixelImage {
  const planeBytes = 4 * Math.max(image.width * image.height, target.width * target.height);
  checkJobBytes(4 * planeBytes, 'filtering with alpha');
  const max = maxAlpha(image);
  const channels = channelCount(image);
  const [source, result] = [samplesOf(image), samplesOf(target)];
  const weights = alphaOf(image) ?? new Uint16Array(image.width * image.height).fill(max);
  const coverage = filterPlane(new Float32Array(weights), true);
  const plane = new Float32Array(weights.length);
  for (let c = 0; c < channels; c++) {
    for (let i = 0; i < plane.length; i++) plane[i] = (source[i * channels + c] * weights[i]) / max;
    const filtered = filterPlane(plane, false);
    for (let i = 0; i < filtered.length; i++) {
      result[i * channels + c] =
        coverage[i] >= 0.5 ? roundSample((filtered[i] * max) / coverage[i], max) : 0;
    }
  }
  const alpha = viewSamples(createAlpha(target), bytesPerSample(target));
  for (let i = 0; i < alpha.length; i++) alpha[i] = roundSample(coverage[i], max);
  return { ...target, alpha: bufferOf(alpha) };
}
