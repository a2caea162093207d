// Decoding less of a file than the whole picture at its full size.
import type { Size } from './types';

/** What an operation needs of a picture. A decoder may give more. */
export interface Needs {
  /** It reads nothing outside this rectangle, which lies inside the picture. */
  rectangle?: Size & { left: number; top: number };
  /** The picture may be scaled down, as long as it keeps at least this size. */
  leastSize?: Size;
  /** That may lose fine detail. Otherwise a picture is reduced only while a scaled result stays at 40 dB. */
  isRoughEnough?: boolean;
  /** It uses the brightness alone. */
  isLumaEnough?: boolean;
}

/** Where an image lies in the whole picture that it stands for. */
export interface Excerpt {
  whole: Size;
  /** The image's corner, in the pixels of the whole. A reduced image may reach a little outside. */
  left: number;
  top: number;
  /** Each of the image's pixels covers a square with this side. */
  reduction: number;
}

/** The excerpt of an image that is all there. */
export function wholeOf({ width, height }: Size): Excerpt {
  return { whole: { width, height }, left: 0, top: 0, reduction: 1 };
}
