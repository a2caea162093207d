import { toDirect } from '../../image/convert';
import { bytesPerPixel, createImage, type PixelImage, type Size } from '../../image/pixel-image';
import { checkJobBytes, checkPixels } from '../../limits';
import type { Rectangle } from '../../params';
import type { Progress } from '../codec';
import { withAlpha } from '../shared/alpha';
import { paletteCovering } from '../shared/indexed';
import { gatherRows, spreadRows, type RowLayout } from '../shared/stored-rows';
import { Disposal, interlacedRows, joinSubBlocks } from './blocks';
import { decompress } from './lzw';
import type { Frame } from './structure';

function indicesOf({ width, height, data }: Frame): Buffer {
  checkPixels(width, height);
  checkJobBytes(width * height, 'a frame of this GIF file');
  return decompress(joinSubBlocks(data.subarray(1)), data[0], width * height);
}

/** What frames are drawn on. It starts transparent, and holds indices while they share a palette. */
export class Canvas {
  private image: PixelImage;
  private readonly alpha: Buffer;
  /** Does what the last frame asked to be done before the next. */
  private dispose?: () => void;

  constructor(
    { width, height }: Size,
    private readonly palette: Buffer,
  ) {
    this.image = createImage({ type: 'paletted8', width, height, palette });
    this.alpha = Buffer.alloc(width * height);
  }

  draw(frame: Frame, progress?: Progress): void {
    this.dispose?.();
    if (!frame.palette.equals(this.palette)) this.image = toDirect(this.image);
    const { left, top } = frame;
    const width = Math.min(frame.width, this.image.width - left);
    const height = Math.min(frame.height, this.image.height - top);
    const isSeen = width > 0 && height > 0;
    this.dispose = isSeen ? this.disposalOf(frame, { left, top, width, height }) : undefined;
    if (isSeen) this.paint(frame, width, height, progress);
  }

  /** A copy of the rows that `region` touches. */
  copyRows(region: Rectangle): PixelImage {
    const { type, width } = this.image;
    const band = { ...region, left: 0, width };
    const [data, alpha] = this.planesOf(band).map(([plane, layout]) =>
      gatherRows(plane, layout, { top: 0, height: band.height }),
    );
    const image: PixelImage = { type, width, height: band.height, data };
    if (type === 'paletted8')
      image.palette = paletteCovering(data, { palette: this.palette, bits: 8 });
    return withAlpha(image, alpha);
  }

  /** Paints the `width` × `height` pixels of the frame that lie on the canvas. */
  private paint(frame: Frame, width: number, height: number, progress?: Progress): void {
    const { left, top, palette, transparentIndex = -1 } = frame;
    const { image, alpha } = this;
    const { data } = image;
    const isIndexed = image.type === 'paletted8';
    const indices = indicesOf(frame);
    const rows = frame.isInterlaced ? interlacedRows(frame.height) : undefined;
    for (let stored = 0; stored < frame.height; stored++) {
      progress?.(stored / frame.height);
      const y = rows?.[stored] ?? stored;
      if (y >= height) continue;
      let pixel = (top + y) * image.width + left;
      for (let from = stored * frame.width, end = from + width; from < end; from++, pixel++) {
        const index = indices[from];
        if (index === transparentIndex) continue;
        alpha[pixel] = 255;
        if (isIndexed) data[pixel] = index;
        else for (let c = 0; c < 3; c++) data[3 * pixel + c] = palette[3 * index + c];
      }
    }
  }

  /** The colours and the alpha, each with where `area` lies in it. */
  private planesOf({ left, top, width }: Rectangle): [Buffer, RowLayout][] {
    const layout = (step: number): RowLayout => ({
      start: (top * this.image.width + left) * step,
      stride: this.image.width * step,
      rowBytes: width * step,
    });
    return [
      [this.image.data, layout(bytesPerPixel(this.image))],
      [this.alpha, layout(1)],
    ];
  }

  private disposalOf({ disposal }: Frame, area: Rectangle): (() => void) | undefined {
    if (disposal !== Disposal.clear && disposal !== Disposal.restore) return undefined;
    const planes = this.planesOf(area);
    const kept = planes.map(([plane, layout]) =>
      disposal === Disposal.restore ? gatherRows(plane, layout, { ...area, top: 0 }) : undefined,
    );
    return () =>
      planes.forEach(([plane, layout], i) =>
        spreadRows(kept[i] ?? Buffer.alloc(layout.rowBytes * area.height), plane, layout),
      );
  }
}
