import type { Size } from '../../../../image/pixel-image';

/** An image's pixels or its alpha. */
export interface Plane extends Size {
  data: Buffer;
  pixelBytes: number;
}

/** How the result walks the stored picture: whether its axes are swapped, and which stored axes run backwards. */
export interface Axes {
  swap: boolean;
  reverseX: boolean;
  reverseY: boolean;
}
