import { applyTables } from '../../image/lookup';
import {
  channelCount,
  paletteOf,
  samplesOf,
  type PixelImage,
  type Samples,
} from '../../image/pixel-image';
import { largestOf } from '../../image/values';
import type { InkConverter } from '../shared/cmyk';
import { encodeLight, toSrgb } from '../shared/srgb';
import { byteConverter, wordConverter, type RgbConverter } from './additive';
import { sampleStage, type Grid } from './grid';
import type { ColorModel } from './model';
import { curveStage, inTurn } from './stages';

/** Nodes along each axis of the grid that stands in for a profile's tables, as in LittleCMS. */
const RGB_SIDES = [33, 33, 33];
const CMYK_SIDES = [17, 17, 17, 17];
/** The shares of linear sRGB in luminance. */
const LUMINANCE = [0.2126, 0.7152, 0.0722];

/** Brings the samples of one profile to sRGB. Its tables are built on first use, and kept. */
export class Conversion {
  private grid?: Grid;
  /** Both by the largest sample. */
  private readonly rgbConverters: Record<number, RgbConverter | undefined> = {};
  private readonly grayTables: Record<number, Samples | undefined> = {};

  constructor(private readonly model: ColorModel) {}

  /** Changes the pixels in place. Of a paletted image, it replaces the palette. */
  convertImage(image: PixelImage): PixelImage {
    if (image.type === 'paletted8') {
      const palette = Buffer.from(paletteOf(image));
      this.convertRgb(palette);
      return { ...image, palette };
    }
    if (channelCount(image) === 3) this.convertRgb(samplesOf(image));
    else if (image.type !== 'bilevel') this.convertGray(samplesOf(image));
    return image;
  }

  /**
   * The grid holds sRGB values, as that of LittleCMS does. With so few nodes, straight lines between
   * those follow inks better than straight lines between amounts of light.
   */
  readonly convertInks: InkConverter = (inks, rgb, { stride = 4, inverted = false } = {}) => {
    const toValues = inTurn([
      this.model.toLight,
      curveStage([encodeLight, encodeLight, encodeLight]),
    ]);
    const grid = (this.grid ??= sampleStage(toValues, CMYK_SIDES));
    const max = largestOf(rgb);
    const flip = inverted ? max : 0;
    const color = new Float64Array(4);
    for (let i = 0, o = 0; o < rgb.length; i += stride, o += 3) {
      for (let c = 0; c < 4; c++) color[c] = (inks[i + c] ^ flip) / max;
      grid.lookUp(color, color);
      for (let c = 0; c < 3; c++) rgb[o + c] = color[c] * max + 0.5;
    }
  };

  /** The grid holds light, which also suits a scanner whose samples are linear. */
  private convertByTable(samples: Samples): void {
    const grid = (this.grid ??= sampleStage(this.model.toLight, RGB_SIDES));
    const max = largestOf(samples);
    const color = new Float64Array(3);
    for (let i = 0; i < samples.length; i += 3) {
      for (let c = 0; c < 3; c++) color[c] = samples[i + c] / max;
      grid.lookUp(color, color);
      for (let c = 0; c < 3; c++) samples[i + c] = toSrgb(color[c], max);
    }
  }

  private convertRgb(samples: Samples): void {
    const { isAdditive, toLight } = this.model;
    if (!isAdditive) return this.convertByTable(samples);
    const max = largestOf(samples);
    (this.rgbConverters[max] ??= (max === 255 ? byteConverter : wordConverter)(toLight))(samples);
  }

  /** A gray picture with an RGB profile takes that profile's grays. */
  private convertGray(samples: Samples): void {
    const max = largestOf(samples);
    const color = new Float64Array(4);
    this.grayTables[max] ??= new (max === 255 ? Uint8Array : Uint16Array)(max + 1).map(
      (_, gray) => {
        this.model.toLight(color.fill(gray / max));
        return toSrgb(
          LUMINANCE.reduce((sum, share, c) => sum + share * color[c], 0),
          max,
        );
      },
    );
    applyTables(samples, samples, [this.grayTables[max]]);
  }
}
