// The buffers of e-paper and OLED panels and of receipt printers, with several pixels in a byte.
import { PixelwireError } from '../../../../errors';
import { packRows } from '../../../../image/bit-rows';
import type { PixelImage, Size } from '../../../../image/pixel-image';
import { escposCommands } from './escpos';
import { hasPalette, panelEntries, type ColorOptions } from './panel-colors';

/** The bits of a pixel's code. */
export const PANEL_BITS = {
  packed1: 1,
  packed2: 2,
  packed4: 4,
  pages1: 1,
  planes1: 2,
  escpos: 1,
} as const;
export type PanelFormat = keyof typeof PANEL_BITS;

export interface PanelOptions extends ColorOptions {
  format: PanelFormat;
  bitOrder: 'msb' | 'lsb';
  invert: boolean;
  codes: number[] | undefined;
  cut: boolean;
}

/** Spectra 6 panels have no colour 4. */
const SPECTRA_6_CODES = [0, 1, 2, 3, 5, 6];
/** Black, white and the third ink. The first plane has 0 for black, and the second 1 for the ink. */
const TWO_PLANE_CODES = [0b00, 0b01, 0b11];

/** The palette that a format needs if the user names none. Gray levels would not suit it. */
export function usualPalette(format: PanelFormat, image: PixelImage): ColorOptions['palette'] {
  if (format === 'planes1') return hasPalette(image, 'epaper-bwy') ? 'epaper-bwy' : 'epaper-bwr';
  return format === 'escpos' && image.type === 'paletted8' ? 'epaper-bw' : undefined;
}

function usualCodes({ format, palette }: PanelOptions): number[] | undefined {
  if (format === 'planes1') return TWO_PLANE_CODES;
  if (format === 'escpos') return [1, 0];
  return palette === 'epaper-6' ? SPECTRA_6_CODES : undefined;
}

function panelCodes(
  image: PixelImage,
  options: PanelOptions,
  warn: (text: string) => void,
): Buffer {
  const { format, invert, palette, codes = usualCodes(options) } = options;
  if (!palette && !codes && hasPalette(image, 'epaper-6')) {
    warn(
      'a Spectra 6 panel would show blue and green wrongly, because its codes skip 4. Choose the panel as the format, or set palette to epaper-6',
    );
  }
  const highest = 2 ** PANEL_BITS[format] - 1;
  const table = Int16Array.from({ length: 256 }, (_, entry) => {
    const code = codes ? codes[entry] : entry;
    return code <= highest ? code ^ (invert ? highest : 0) : -1;
  });
  const entries = panelEntries(image, options, highest, warn);
  const result = Buffer.alloc(entries.length);
  for (let i = 0; i < entries.length; i++) {
    const code = table[entries[i]];
    if (code < 0) {
      const colors = palette
        ? `the palette ${palette}`
        : `the ${Number(image.palette?.length) / 3} colours`;
      const entry =
        palette || image.palette ? `index ${entries[i]} of ${colors}` : `gray level ${entries[i]}`;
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
function packPages(codes: Buffer, { width, height }: Size): Buffer {
  const pages = Buffer.alloc(width * Math.ceil(height / 8));
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) pages[(y >> 3) * width + x] |= codes[y * width + x] << (y & 7);
  }
  return pages;
}

export function writePanel(
  image: PixelImage,
  given: PanelOptions,
  warn: (text: string) => void,
): { bytes: Buffer; rows: number } {
  const { width, height } = image;
  const { format, bitOrder, palette = usualPalette(format, image) } = given;
  const codes = panelCodes(image, { ...given, palette }, warn);
  const pack = (samples: Uint8Array, bits: number): Buffer =>
    packRows(samples, { width, height, bits, bitOrder });
  switch (format) {
    case 'pages1':
      return { bytes: packPages(codes, image), rows: Math.ceil(height / 8) };
    case 'planes1': {
      const planes = [codes, codes.map((code) => code >> 1)].map((plane) => pack(plane, 1));
      return { bytes: Buffer.concat(planes), rows: 2 * height };
    }
    case 'escpos':
      return { bytes: escposCommands(pack(codes, 1), height, given.cut), rows: 1 };
    default:
      return { bytes: pack(codes, PANEL_BITS[format]), rows: height };
  }
}
