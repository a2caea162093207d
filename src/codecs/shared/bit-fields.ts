// Pixels whose channels are fields of one 16-bit or 32-bit number, such as 5-6-5.
import {
  bytesPerSample,
  createAlpha,
  createImage,
  maxSample,
  samplesOf,
  viewSamples,
  type ImageType,
  type PixelImage,
  type Samples,
  type Size,
} from '../../image/pixel-image';
import { withAlpha } from './alpha';

/** Red, green, blue and alpha. An alpha mask of 0 means opaque. */
export type Masks = readonly [number, number, number, number];

function fieldOf(mask: number): { shift: number; max: number } {
  const shift = mask === 0 ? 0 : 31 - Math.clz32(mask & -mask);
  return { shift, max: mask >>> shift };
}

/** Whether the mask is empty or one run of up to 16 bits. */
export function isField(mask: number): boolean {
  const { max } = fieldOf(mask);
  return max <= 65535 && (max & (max + 1)) === 0;
}

export function typeOfFields(masks: Masks): ImageType {
  return masks.some((mask) => fieldOf(mask).max > 255) ? 'rgb48' : 'rgb24';
}

function extractField(
  pixels: Uint16Array | Uint32Array,
  mask: number,
  target: Samples,
  { step, full }: { step: number; full: number },
): void {
  if (mask === 0) return;
  const { shift, max } = fieldOf(mask);
  const scaled = new Uint16Array(max + 1).map((_, value) => Math.round((value * full) / max));
  for (let i = 0, o = 0; i < pixels.length; i++, o += step)
    target[o] = scaled[(pixels[i] >>> shift) & max];
}

/** Scales each field to the full range of its channel. */
export function imageOfFields(
  { width, height }: Size,
  pixels: Uint16Array | Uint32Array,
  masks: Masks,
): PixelImage {
  const image = createImage({ type: typeOfFields(masks), width, height });
  const full = maxSample(image);
  for (let c = 0; c < 3; c++)
    extractField(pixels, masks[c], samplesOf(image).subarray(c), { step: 3, full });
  if (masks[3] === 0) return image;
  const alpha = createAlpha(image);
  extractField(pixels, masks[3], viewSamples(alpha, bytesPerSample(image)), { step: 1, full });
  return withAlpha(image, alpha);
}

/** The same memory as numbers of 16 or 32 bits, little-endian. `rows` must be aligned. */
export function viewWords(rows: Buffer, bits: number): Uint16Array | Uint32Array {
  const { buffer, byteOffset, length } = rows;
  return bits === 16
    ? new Uint16Array(buffer, byteOffset, length / 2)
    : new Uint32Array(buffer, byteOffset, length / 4);
}
