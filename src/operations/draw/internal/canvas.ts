import { copyPixels, luma, toDirect, toRgb, type Create } from '../../../image/convert';
import { copyBytes } from '../../../image/copy';
import {
  alphaOf,
  channelCount,
  maxSample,
  samplesOf,
  type PixelImage,
  type Samples,
} from '../../../image/pixel-image';
import type { Color } from '../../../params';

/** Mixes a sample of the backdrop with one laid on it. */
export type Blend = (backdrop: number, source: number) => number;

export function isColorful([red, green, blue, alpha]: Color): boolean {
  return alpha > 0 && (red !== green || green !== blue);
}

/** A gray or RGB copy of an image, to draw on. */
export class Canvas {
  readonly image: PixelImage;
  readonly samples: Samples;
  readonly alpha: Samples | undefined;
  readonly channels: number;
  readonly max: number;

  constructor(input: PixelImage, needsColor: boolean, create: Create) {
    const converted = (needsColor ? toRgb : toDirect)(input, create);
    this.image = converted === input ? copyPixels(input, create) : converted;
    if (input.alpha) this.image.alpha = copyBytes(input.alpha);
    this.samples = samplesOf(this.image);
    this.alpha = alphaOf(this.image);
    this.channels = channelCount(this.image);
    this.max = maxSample(this.image);
  }

  /** A colour as one pixel of this canvas. */
  pixelOf([red, green, blue]: Color): Samples {
    const parts = this.channels === 1 ? [luma(red, green, blue)] : [red, green, blue];
    return this.max === 255
      ? Uint8Array.from(parts)
      : Uint16Array.from(parts, (part) => 257 * part);
  }

  /**
   * Lays the pixel that starts at `source[from]` over the canvas's pixel number `pixel`, by the
   * source-over rule of the W3C's Compositing and Blending.
   */
  lay(pixel: number, source: Samples, from: number, opacity: number, blend?: Blend): void {
    if (opacity === 0) return;
    const { samples, alpha, channels, max } = this;
    let backdropAlpha = 1;
    let share = opacity;
    if (alpha) {
      backdropAlpha = alpha[pixel] / max;
      const coverage = opacity + backdropAlpha * (1 - opacity);
      share = opacity / coverage;
      alpha[pixel] = coverage * max + 0.5;
    }
    for (let c = 0, i = pixel * channels; c < channels; c++, i++) {
      const backdrop = samples[i];
      let value = source[from + c];
      if (blend) value += backdropAlpha * (blend(backdrop, value) - value);
      samples[i] = backdrop + share * (value - backdrop) + 0.5;
    }
  }
}
