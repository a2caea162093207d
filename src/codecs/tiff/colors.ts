// Gives a page's samples the meaning that its photometric interpretation names.
import {
  bufferOf,
  createImage,
  maxAlpha,
  maxSample,
  samplesOf,
  type PixelImage,
  type Samples,
  type Shape,
} from '../../image/pixel-image';
import { damaged, unsupported } from '../codec';
import { withAlpha } from '../shared/alpha';
import type { InkConverter } from '../shared/cmyk';
import { labToRgb } from '../shared/lab';
import { removeMatte } from '../shared/matte';
import { isYccJpeg } from './jpeg';
import type { Page } from './page';
import type { Raster } from './raster';
import { Photometric } from './tags';
import { yCbCrToRgb } from './ycbcr';

/** From the range of the page's samples to 0..`max`, in place. */
function stretch(samples: Samples, { bits }: Page, max: number): void {
  const scale = max / (2 ** Math.min(bits, 16) - 1);
  if (scale === 1) return;
  for (let i = 0; i < samples.length; i++) samples[i] = samples[i] * scale + 0.5;
}

/** Red, green and blue of each entry, at 16 bits. */
function readColorMap({ directory, bits }: Page): Uint16Array {
  if (bits > 16) throw unsupported(`TIFF with a ${bits}-bit palette`);
  const stored = Math.floor(directory.count('colorMap') / 3);
  if (stored === 0) throw damaged('TIFF', 'its palette is missing');
  if (bits > 8) directory.source.claim(6 * 2 ** bits);
  const map = new Uint16Array(3 * 2 ** bits);
  for (let entry = 0; entry < Math.min(stored, 2 ** bits); entry++) {
    for (let c = 0; c < 3; c++)
      map[3 * entry + c] = directory.integer('colorMap', 0, c * stored + entry);
  }
  // Some writers store 8-bit values.
  return map.every((value) => value < 256) ? map.map((value) => value * 257) : map;
}

function fromPalette(indices: Samples, page: Page, shape: Shape): PixelImage {
  const map = readColorMap(page);
  if (shape.type === 'paletted8') {
    // Others widen 8-bit values by a shift, which rounding would not undo.
    const scale = map.every((value) => value % 256 === 0) ? 256 : 257;
    const palette = bufferOf(Uint8Array.from(map, (value) => Math.round(value / scale)));
    return { ...shape, data: bufferOf(indices), palette };
  }
  const image = createImage(shape);
  const rgb = samplesOf(image);
  for (let i = 0; i < indices.length; i++) {
    for (let c = 0; c < 3; c++) rgb[3 * i + c] = map[3 * indices[i] + c];
  }
  return image;
}

function fromDirect(
  { colors, alpha, range }: Raster,
  page: Page,
  shape: Shape,
  convertInks: InkConverter,
): PixelImage {
  const { photometric, colorSamples } = page;
  const max = maxSample(shape);
  if (!range) stretch(colors, page, max);
  if (alpha && page.alpha?.isAssociated && shape.type !== 'bilevel')
    removeMatte(colors, alpha, Array<number>(colorSamples).fill(0));
  if (photometric === Photometric.separated) {
    const image = createImage(shape);
    convertInks(colors, samplesOf(image));
    return image;
  }
  if (photometric === Photometric.minIsWhite) {
    for (let i = 0; i < colors.length; i++) colors[i] ^= max;
  } else if (colorSamples === 3) {
    if (photometric === Photometric.yCbCr && !isYccJpeg(page)) yCbCrToRgb(colors, page, max);
    if (photometric === Photometric.cieLab) labToRgb(colors, { signed: true });
    if (photometric === Photometric.iccLab) labToRgb(colors);
  }
  return { ...shape, data: bufferOf(colors) };
}

/** The image may take over the raster's memory. */
export function toImage(
  raster: Raster,
  page: Page,
  shape: Shape,
  convertInks: InkConverter,
): PixelImage {
  const { colors, alpha, range } = raster;
  if (alpha && !range) stretch(alpha, page, maxAlpha(shape));
  const image =
    page.photometric === Photometric.palette
      ? fromPalette(colors, page, shape)
      : fromDirect(raster, page, shape, convertInks);
  return withAlpha(image, alpha && bufferOf(alpha));
}
