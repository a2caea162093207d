import { copyPixels, luma, toDirect, toRgb, type Create } from '../../../image/convert';
import { copyBytes } from '../../../image/copy';
import {
  alphaOf,
  channelCount,
  maxAlpha,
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

const BLACK_AND_WHITE = [0, 0, 0, 255, 255, 255];

/** A difference in tint counts extra, so that gray text does not turn orange. */
function nearestEntry(palette: Buffer, [red, green, blue]: Color): number {
  const [redTint, blueTint] = [red - green, blue - green];
  let [nearest, least] = [0, Infinity];
  for (let i = 0; i < palette.length; i += 3) {
    const [r, g, b] = [palette[i], palette[i + 1], palette[i + 2]];
    const distance =
      (r - red) ** 2 +
      (g - green) ** 2 +
      (b - blue) ** 2 +
      (r - g - redTint) ** 2 +
      (b - g - blueTint) ** 2;
    if (distance < least) [nearest, least] = [i / 3, distance];
  }
  return nearest;
}

/** A copy of an image to draw on: gray or RGB, unless it is to keep its type. */
export class Canvas {
  readonly image: PixelImage;
  readonly samples: Samples;
  readonly alpha: Samples | undefined;
  readonly channels: number;
  readonly max: number;
  /** Its samples name colours, so they cannot be mixed. */
  readonly isIndexed: boolean;

  constructor(input: PixelImage, needsColor: boolean, create: Create, keepsType = false) {
    const converted = keepsType ? input : (needsColor ? toRgb : toDirect)(input, create);
    this.image = converted === input ? copyPixels(input, create) : converted;
    if (input.alpha) this.image.alpha = copyBytes(input.alpha);
    this.samples = samplesOf(this.image);
    this.alpha = alphaOf(this.image);
    this.channels = channelCount(this.image);
    this.max = maxSample(this.image);
    this.isIndexed = this.image.type === 'bilevel' || this.image.type === 'paletted8';
  }

  /** A colour as one pixel of this canvas. */
  pixelOf(color: Color): Samples {
    const [red, green, blue] = color;
    const { type, palette } = this.image;
    if (type === 'bilevel') return Uint8Array.of(luma(red, green, blue) >> 7);
    if (type === 'paletted8' && palette) return Uint8Array.of(nearestEntry(palette, color));
    const parts = this.channels === 1 ? [luma(red, green, blue)] : [red, green, blue];
    return this.max === 255
      ? Uint8Array.from(parts)
      : Uint16Array.from(parts, (part) => 257 * part);
  }

  /** What a colour looks like once it is on this canvas. */
  shownAs(color: Color): Color {
    if (!this.isIndexed) return color;
    const [index] = this.pixelOf(color);
    const { palette = BLACK_AND_WHITE } = this.image;
    return [palette[3 * index], palette[3 * index + 1], palette[3 * index + 2], color[3]];
  }

  /** Lays one pixel of this canvas on `count` pixels, from number `start` on. */
  layRun(start: number, count: number, source: Samples, opacity: number): void {
    const { samples, alpha, channels } = this;
    const end = start + count;
    if (this.isIndexed ? opacity < 0.5 : opacity < 1) {
      if (!this.isIndexed) for (let i = start; i < end; i++) this.lay(i, source, 0, opacity);
      return;
    }
    for (let c = 0; c < channels; c++) {
      const value = source[c];
      for (let i = start * channels + c; i < end * channels; i += channels) samples[i] = value;
    }
    alpha?.fill(maxAlpha(this.image), start, end);
  }

  /** The same, with each pixel covered as far as 0..255 in `coverage` says, from index `from` on. */
  layCovered(
    start: number,
    count: number,
    source: Samples,
    opacity: number,
    coverage: Uint8Array,
    from: number,
  ): void {
    const { samples, channels } = this;
    const isPlain = !this.alpha && !this.isIndexed;
    const perLevel = opacity / 255;
    for (let n = 0; n < count; n++) {
      const level = coverage[from + n];
      if (level === 0) continue;
      const share = level === 255 ? opacity : perLevel * level;
      const i = (start + n) * channels;
      if (!isPlain) {
        this.layRun(start + n, 1, source, share);
        continue;
      }
      samples[i] += share * (source[0] - samples[i]) + 0.5;
      if (channels === 1) continue;
      samples[i + 1] += share * (source[1] - samples[i + 1]) + 0.5;
      samples[i + 2] += share * (source[2] - samples[i + 2]) + 0.5;
    }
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
