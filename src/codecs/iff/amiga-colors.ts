// The Amiga's ways to show more colours than its palette holds.
import { expandPalette } from '../../image/convert-samples';
import { createImage, type PixelImage } from '../../image/pixel-image';
import type { Rectangle } from '../../params';
import type { IffHeader } from './header';
import { PaletteChanges } from './palette-changes';

/** By a HAM pixel's two high bits, from 1: the channel that it changes. */
const MODIFIED_CHANNEL = [2, 0, 1];

/** Hold and modify: a pixel is a colour of the palette, or its left neighbour with one channel changed. */
function holdAndModifyRow(pixels: Buffer, palette: Buffer, rgb: Buffer, valueBits: number): void {
  const max = (1 << valueBits) - 1;
  const color = Uint8Array.from(palette.subarray(0, 3));
  for (let x = 0; x < pixels.length; x++) {
    const control = pixels[x] >> valueBits;
    const value = pixels[x] & max;
    if (control === 0) for (let c = 0; c < 3; c++) color[c] = palette[3 * value + c];
    else color[MODIFIED_CHANNEL[control - 1]] = (value * 255) / max + 0.5;
    for (let c = 0; c < 3; c++) rgb[3 * x + c] = color[c];
  }
}

/** The colours of a HAM picture, or of one whose palette changes from row to row. */
export function toTrueColor(pixels: Buffer, header: IffHeader, region: Rectangle): PixelImage {
  const { width, hamBits, paletteChanges } = header;
  const image = createImage({ type: 'rgb24', width, height: region.height });
  const palette = Buffer.concat([header.palette], 3 * 256);
  const changes = paletteChanges && new PaletteChanges(paletteChanges, palette);
  for (let y = 0; y < region.height; y++) {
    changes?.advanceTo(region.top + y);
    const row = pixels.subarray(y * width, (y + 1) * width);
    const rgb = image.data.subarray(3 * y * width, 3 * (y + 1) * width);
    if (hamBits > 0) holdAndModifyRow(row, palette, rgb, hamBits);
    else expandPalette(row, palette, rgb);
  }
  return image;
}
