// Real panels. Sizes, bit layouts and codes are those of Waveshare's driver of the same name, and of
// Adafruit's SSD1306 library.
import type { Size } from '../../../../image/pixel-image';
import type { PaletteName } from '../../../quantize/internal/palettes';
import type { PanelFormat } from './panel';

interface Inks {
  /** For the dialog. */
  inks: string;
  format: PanelFormat;
  palette: PaletteName;
  /** For each colour of the palette, where that is not its usual code. */
  codes?: number[];
}

export type PanelModel = Inks & Size & { name: string };

const BLACK_WHITE: Inks = { inks: 'black and white', format: 'packed1', palette: 'epaper-bw' };
const BLACK_IS_ONE: Inks = { ...BLACK_WHITE, codes: [1, 0] };
const FOUR_GRAYS: Inks = { inks: 'four grays', format: 'packed2', palette: 'epaper-4-gray' };
const RED_IS_ONE: Inks = { inks: 'black and red', format: 'planes1', palette: 'epaper-bwr' };
const RED_IS_ZERO: Inks = { ...RED_IS_ONE, codes: [2, 3, 1] };
const FOUR_COLORS: Inks = { inks: 'four colours', format: 'packed2', palette: 'epaper-bwyr' };
const ACEP: Inks = { inks: 'seven colours (ACeP)', format: 'packed4', palette: 'epaper-7' };
const SPECTRA_6: Inks = { inks: 'Spectra 6', format: 'packed4', palette: 'epaper-6' };
const OLED: Inks = { inks: 'OLED', format: 'pages1', palette: 'epaper-bw' };

function model(name: string, width: number, height: number, inks: Inks): PanelModel {
  return { name, width, height, ...inks };
}

export const PANEL_MODELS = {
  'waveshare-1in54-v2': model('1.54″ V2', 200, 200, BLACK_WHITE),
  'waveshare-2in13-v4': model('2.13″ V4', 122, 250, BLACK_WHITE),
  'waveshare-2in9-v2': model('2.9″ V2', 128, 296, BLACK_WHITE),
  'waveshare-4in2-v2': model('4.2″ V2', 400, 300, BLACK_WHITE),
  'waveshare-7in5-v2': model('7.5″ V2', 800, 480, BLACK_IS_ONE),
  'waveshare-4in2-v2-gray': model('4.2″ V2', 400, 300, FOUR_GRAYS),
  'waveshare-2in13b-v4': model('2.13″ (B) V4', 122, 250, RED_IS_ZERO),
  'waveshare-2in9b-v4': model('2.9″ (B) V4', 128, 296, RED_IS_ONE),
  'waveshare-4in2b-v2': model('4.2″ (B) V2', 400, 300, RED_IS_ZERO),
  'waveshare-7in5b-v2': model('7.5″ (B) V2', 800, 480, RED_IS_ONE),
  'waveshare-4in37g': model('4.37″ (G)', 512, 368, FOUR_COLORS),
  'waveshare-7in3g': model('7.3″ (G)', 800, 480, FOUR_COLORS),
  'waveshare-4in01f': model('4.01″ (F)', 640, 400, ACEP),
  'waveshare-5in65f': model('5.65″ (F)', 600, 448, ACEP),
  'waveshare-7in3f': model('7.3″ (F)', 800, 480, ACEP),
  'waveshare-4in0e': model('4″ (E)', 400, 600, SPECTRA_6),
  'waveshare-7in3e': model('7.3″ (E)', 800, 480, SPECTRA_6),
  'ssd1306-128x64': model('SSD1306', 128, 64, OLED),
  'ssd1306-128x32': model('SSD1306', 128, 32, OLED),
};
export type PanelName = keyof typeof PANEL_MODELS;

export function panelModel(format: unknown): PanelModel | undefined {
  return Object.hasOwn(PANEL_MODELS, String(format))
    ? PANEL_MODELS[format as PanelName]
    : undefined;
}

export const PANEL_LABELS = Object.fromEntries(
  Object.entries(PANEL_MODELS).map(([id, { name, inks, width, height }]) => [
    id,
    `${id.startsWith('waveshare') ? 'Waveshare ' : ''}${name}, ${inks}, ${width}×${height}`,
  ]),
);
