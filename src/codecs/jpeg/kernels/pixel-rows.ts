// From a picture's coefficients to the pixels that a plan asks for, a row of MCUs at a time.
import { copyInto } from '../../../image/copy';
import type { PixelImage } from '../../../image/pixel-image';
import type { Simd } from '../../../kernels/simd';
import type { Rectangle } from '../../../params';
import type { Decoded, LoadPlan } from '../../codec';
import { cmykToRgb, type InkConverter } from '../../shared/cmyk';
import { mcuSize, type Frame, type Picture } from '../frame';
import type { Coefficients } from './coefficients';
import { ComponentRows } from './component-rows';
import { allowedDetail } from './detail';

export type PixelPlan = Pick<
  LoadPlan,
  'region' | 'maxReduction' | 'isRoughEnough' | 'isLumaEnough' | 'convertInks' | 'allocate'
>;

/** The cells of a grid that cover a rectangle. */
function cover(area: Rectangle, cellWidth: number, cellHeight: number): Rectangle {
  const [left, top] = [Math.floor(area.left / cellWidth), Math.floor(area.top / cellHeight)];
  const width = Math.ceil((area.left + area.width) / cellWidth) - left;
  const height = Math.ceil((area.top + area.height) / cellHeight) - top;
  return { left, top, width, height };
}

/** The MCUs that hold a region, and the neighbours that smoothing reads. */
function mcusFor(frame: Frame, region: Rectangle, margin: number): Rectangle {
  const [left, top] = [Math.max(0, region.left - margin), Math.max(0, region.top - margin)];
  const width = Math.min(frame.width, region.left + region.width + margin) - left;
  const height = Math.min(frame.height, region.top + region.height + margin) - top;
  const mcu = mcuSize(frame);
  return cover({ left, top, width, height }, mcu.width, mcu.height);
}

export class PixelRows {
  readonly result: Decoded;
  /** The result, in the reduced picture. */
  private readonly area: Rectangle;
  private readonly mcus: Rectangle;
  private readonly rowsPerMcu: number;
  /** The pixels of a row of `mcus` that lie to the left of `area`. */
  private readonly skipped: number;
  private readonly components: ComponentRows[];
  private readonly rowBytes: number;
  private readonly band: number;
  private readonly inks: number;
  private readonly convertInks: InkConverter;
  private nextRow: number;
  private detailLeft?: number;

  constructor(
    private readonly simd: Simd,
    picture: Picture,
    private readonly isYcc: boolean,
    plan: PixelPlan,
    reduction: number,
  ) {
    const { frame } = picture;
    const { region, maxReduction, isRoughEnough, isLumaEnough, convertInks, allocate } = plan;
    const mcu = mcuSize(frame);
    const area = (this.area = cover(region, reduction, reduction));
    const mcus = (this.mcus = mcusFor(frame, region, reduction));
    this.rowsPerMcu = mcu.height / reduction;
    this.skipped = area.left - (mcus.left * mcu.width) / reduction;
    this.nextRow = area.top;
    if (reduction > 1 && !isRoughEnough)
      this.detailLeft = allowedDetail(reduction, maxReduction) * mcus.width * mcus.height;

    const stored = frame.components.length;
    const length = isLumaEnough && isYcc && stored === 3 ? 1 : stored;
    this.components = Array.from(
      { length },
      (_, index) => new ComponentRows(simd, picture, index, { mcus, reduction }),
    );
    this.rowBytes = Math.min(3, length) * area.width;
    this.band = simd.reserve((this.rowsPerMcu + 1) * this.rowBytes);
    this.inks = simd.reserve(length === 4 ? 4 * area.width : 0);
    this.convertInks = convertInks ?? cmykToRgb;
    const bytes = area.height * this.rowBytes;
    const image: PixelImage = {
      type: length === 1 ? 'gray8' : 'rgb24',
      width: area.width,
      height: area.height,
      data: allocate?.(bytes) ?? Buffer.allocUnsafeSlow(bytes),
    };
    this.result = { image, origin: [area.left * reduction, area.top * reduction], reduction };
  }

  /**
   * Takes each row of MCUs in turn. The last row of its pixels waits for the next one's samples.
   * False means that the picture has too much detail for this reduction.
   */
  add(coefficients: Coefficients, mcuRow: number): boolean {
    const { area, mcus, band, rowBytes, nextRow } = this;
    const lastMcuRow = mcus.top + mcus.height - 1;
    if (mcuRow < mcus.top || mcuRow > lastMcuRow) return true;
    if (this.detailLeft !== undefined) {
      for (const each of this.components) this.detailLeft -= each.detailOf(coefficients, mcuRow);
      if (this.detailLeft < 0) return false;
    }
    for (const component of this.components) component.transform(coefficients, mcuRow);
    const ready = mcuRow === lastMcuRow ? Infinity : (mcuRow + 1) * this.rowsPerMcu - 1;
    const rows = Math.max(0, Math.min(ready, area.top + area.height) - nextRow);
    for (let i = 0; i < rows; i++) this.convert(nextRow + i, band + i * rowBytes);
    const offset = (nextRow - area.top) * rowBytes;
    copyInto(this.result.image.data, offset, this.simd.bytes(band, rows * rowBytes));
    this.nextRow += rows;
    return true;
  }

  private convert(row: number, target: number): void {
    const { components, skipped, isYcc } = this;
    const { kernels } = this.simd;
    const { width } = this.area;
    const first = components[0].pixelsAt(row) + skipped;
    if (components.length === 1) return kernels.jpegCopyGray(first, target, width);
    const second = components[1].pixelsAt(row) + skipped;
    const third = components[2].pixelsAt(row) + skipped;
    if (isYcc) kernels.jpegYccToRgb(first, second, third, target, width);
    else kernels.jpegInterleave(first, second, third, target, width);
    if (components.length === 4) this.applyInks(components[3].pixelsAt(row) + skipped, target);
  }

  /** Adobe stores 255 for no ink, but makes the Y, Cb and Cr of YCCK from the inks themselves. */
  private applyInks(black: number, target: number): void {
    const { simd, inks, area } = this;
    simd.kernels.jpegAddBlack(target, black, inks, area.width, this.isYcc ? 0xffffff : 0);
    const rgb = simd.bytes(target, this.rowBytes);
    this.convertInks(simd.bytes(inks, 4 * area.width), rgb, { inverted: true });
  }
}
