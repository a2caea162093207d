// The buffers of e-paper and OLED panels, with several pixels in a byte.
import { PixelwireError } from '../../../../errors';
import { packRows } from '../../../../image/bit-rows';
import { narrow, toGray } from '../../../../image/convert';
import { paletteOf, type PixelImage } from '../../../../image/pixel-image';

export const PANEL_BITS = { packed1: 1, packed2: 2, packed4: 4, pages1: 1 } as const;
export type PanelFormat = keyof typeof PANEL_BITS;

export interface PanelOptions {
  format: PanelFormat;
  bitOrder: 'msb' | 'lsb';
  invert: boolean;
  codes: number[] | undefined;
}

/** The panel's code for each pixel, from its palette index or else its gray level. */
function panelCodes(image: PixelImage, { format, invert, codes }: PanelOptions): Buffer {
  const highest = 2 ** PANEL_BITS[format] - 1;
  const isIndexed = image.type === 'paletted8';
  const { data } = isIndexed ? image : narrow(toGray(image));
  const entryOf = (sample: number): number =>
    isIndexed ? sample : Math.round((sample * highest) / 255);
  const table = Int16Array.from({ length: 256 }, (_, sample) => {
    const code = codes ? codes[entryOf(sample)] : entryOf(sample);
    return code <= highest ? code ^ (invert ? highest : 0) : -1;
  });
  const result = Buffer.alloc(data.length);
  for (let i = 0; i < data.length; i++) {
    const code = table[data[i]];
    if (code < 0) {
      const entry = isIndexed
        ? `index ${data[i]} of the ${paletteOf(image).length / 3} colours`
        : `gray level ${entryOf(data[i])}`;
      throw new PixelwireError(
        'PW_PARAMETER',
        `codes must give ${entry} a number from 0 to ${highest} for ${format}; list one for each, or use fewer colours or more bits`,
      );
    }
    result[i] = code;
  }
  return result;
}

/** Each byte is a column of eight rows with the top one in bit 0, as SSD1306 and its kin take them. */
function packPages(codes: Buffer, width: number, height: number): Buffer {
  const pages = Buffer.alloc(width * Math.ceil(height / 8));
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) pages[(y >> 3) * width + x] |= codes[y * width + x] << (y & 7);
  }
  return pages;
}

export function writePanel(
  image: PixelImage,
  options: PanelOptions,
): { bytes: Buffer; rows: number } {
  const { width, height } = image;
  const { format, bitOrder } = options;
  const codes = panelCodes(image, options);
  if (format === 'pages1')
    return { bytes: packPages(codes, width, height), rows: Math.ceil(height / 8) };
  return {
    bytes: packRows(codes, { width, height, bits: PANEL_BITS[format], bitOrder }),
    rows: height,
  };
}
