// The shapes of an image. This file imports nothing, so every layer may name them.
export type ImageType = 'bilevel' | 'gray8' | 'gray16' | 'paletted8' | 'rgb24' | 'rgb48';

export interface Size {
  width: number;
  height: number;
}

export interface Shape extends Size {
  type: ImageType;
}

/** What an image carries beside its pixels. Operations pass it on, and files hold what they can. */
export interface Metadata {
  dpi?: { x: number; y: number };
  comments?: string[];
  /** An Exif block, from a file that was loaded with `keepExif`. */
  exif?: Buffer;
  /** For a frame of an animation: how long it shows, in milliseconds. */
  frameDelay?: number;
  /** For a frame of an animation: how often the animation plays. 0 means for ever. */
  loopCount?: number;
}

/** A plain object, so that it survives cloning, Function nodes, context and workers. */
export interface PixelImage extends Shape, Metadata {
  /** Rows top down, channels interleaved, no padding. 16-bit is little-endian; bilevel is a byte a pixel, 0 black and 1 white. */
  data: Buffer;
  /** `paletted8`: r, g, b for each entry. */
  palette?: Buffer;
  /** One straight-alpha sample a pixel: 16-bit for `gray16` and `rgb48`, else 8-bit. */
  alpha?: Buffer;
}

/** Interleaved gray, gray and alpha, RGB or RGBA, as sharp and canvases give it. */
export interface Bitmap extends Size {
  /** One or two bytes a sample; the length tells which. */
  data: Uint8Array | Uint8ClampedArray | Uint16Array;
  /** 4 when left out, as in `ImageData`. */
  channels?: number;
}

/** The colour samples of a foreign RGBA bitmap, from `wrapRgba`. */
export interface RgbaView extends Size {
  type: 'rgb24';
  rgba: Buffer;
}

/** Every form of an image that needs no decoding. */
export type ImageLike = PixelImage | RgbaView | Bitmap | { bitmap: Bitmap };

export type Samples = Uint8Array | Uint16Array;
