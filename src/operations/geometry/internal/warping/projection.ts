import { bytesPerSample, type PixelImage, type Size } from '../../../../image/pixel-image';
import type { Backed } from '../background';

/** What is sampled: a gray or RGB image, perhaps within a frame that is one pixel wide. */
export interface Source {
  image: PixelImage;
  frame?: Omit<Backed, 'image'>;
}

export function sizeOf({ image, frame }: Source): Size {
  const added = frame ? 2 : 0;
  return { width: image.width + added, height: image.height + added };
}

/** `[a, b, c]` stands for a x + b y + c. */
export type Linear = readonly [number, number, number];

/**
 * The point (x, y) of the result shows the point (u / w, v / w) of the source, with w above 0.
 * Both count from the image's outer corner, so the first pixel's centre is (0.5, 0.5).
 */
export interface Projection {
  u: Linear;
  v: Linear;
  w: Linear;
}

/** For each x of a row, the position is (u0 + x du, v0 + x dv) / (w0 + x dw), up to the limits. */
export type Row = readonly [
  u0: number,
  du: number,
  v0: number,
  dv: number,
  w0: number,
  dw: number,
  maxU: number,
  maxV: number,
];

// Positions are rounded to this many steps a pixel: for 8 bits, what the kernel has room for.
export const STEPS = { 1: 128, 2: 65536 };

/** Counts from the centre of the first pixel, in steps. */
export function rowAt(y: number, { u, v, w }: Projection, source: Source): Row {
  const steps = STEPS[bytesPerSample(source.image)];
  const { width, height } = sizeOf(source);
  const [u0, v0, w0] = [u, v, w].map(([a, b, c]) => a / 2 + b * (y + 0.5) + c);
  const along = (start: number, slope: number): [number, number] => [
    (start - w0 / 2) * steps,
    (slope - w[0] / 2) * steps,
  ];
  return [
    ...along(u0, u[0]),
    ...along(v0, v[0]),
    w0,
    w[0],
    (width - 1) * steps,
    (height - 1) * steps,
  ];
}
