import { flatten } from '../../image/alpha';
import { packedRowBytes } from '../../image/bit-rows';
import { narrow } from '../../image/convert';
import type { PixelImage } from '../../image/pixel-image';
import type { Color } from '../../params';
import { dropOpaqueAlpha } from '../shared/alpha';
import { indexBits, tableOf } from '../shared/indexed';
import { maxPackedBytes, packBits } from '../shared/packbits';
import { checkSides } from '../shared/sizes';
import { chunk, Compression, Masking } from './chunks';
import { BITMAP_HEADER_BYTES } from './header';
import { createLine, samplesToPlanes } from './planes';

const MAX_SIDE = 65535;
/** Tells readers not to take the colours for 4-bit ones. */
const MAP_HAS_8_BITS = 0x80;

/** Every `step`th byte of `data`, to be stored as `bits` planes. */
interface Channel {
  data: Buffer;
  step: number;
  bits: number;
}

function isAllOrNothing(alpha: Buffer): boolean {
  for (let i = 0; i < alpha.length; i++) if (alpha[i] > 0 && alpha[i] < 255) return false;
  return true;
}

function writeBody({ width, height }: PixelImage, channels: Channel[]): Buffer {
  const planeBytes = packedRowBytes(width, 1, 2);
  const planeCount = channels.reduce((sum, { bits }) => sum + bits, 0);
  const body = Buffer.alloc(height * planeCount * maxPackedBytes(planeBytes));
  const [line, samples] = createLine(planeBytes);
  const planes = new Uint8Array(8 * planeBytes);
  const planeRows = Array.from({ length: 8 }, (_, i) =>
    planes.subarray(i * planeBytes, (i + 1) * planeBytes),
  );
  let length = 0;
  for (let y = 0; y < height; y++) {
    for (const { data, step, bits } of channels) {
      for (let x = 0, from = y * width * step; x < width; x++, from += step) line[x] = data[from];
      samplesToPlanes({ planes: planes.subarray(0, bits * planeBytes), planeBytes, samples });
      for (let plane = 0; plane < bits; plane++) length = packBits(planeRows[plane], body, length);
    }
  }
  return body.subarray(0, length);
}

/** Big-endian, and kept from 1 to 65535. */
function words(...values: number[]): Buffer {
  const clamped = values.map((value) => Math.min(Math.max(Math.round(value), 1), 65535));
  return Buffer.from(Uint16Array.from(clamped).buffer).swap16();
}

function writeBitmapHeader({ width, height }: PixelImage, bits: number, masking: number): Buffer {
  const header = Buffer.alloc(BITMAP_HEADER_BYTES);
  header.set(words(width, height), 0);
  header.set([bits, masking, Compression.byteRun, MAP_HAS_8_BITS], 8);
  header.set([1, 1], 14); // Square pixels.
  header.set(words(width, height), 16); // The page.
  return header;
}

export function encodeIff(source: PixelImage, background: Color): Buffer {
  checkSides('IFF', source, MAX_SIDE);
  const narrowed = narrow(dropOpaqueAlpha(source));
  // A mask plane shows a pixel or hides it. More would take 32 planes, which few programs read.
  const image =
    narrowed.alpha && isAllOrNothing(narrowed.alpha) ? narrowed : flatten(narrowed, background);
  const { alpha, dpi, comments = [] } = image;
  const palette = image.type === 'rgb24' ? undefined : tableOf(image);
  const bits = palette ? indexBits(palette.length / 3) : 24;
  const channels: Channel[] = palette
    ? [{ data: image.data, step: 1, bits }]
    : [0, 1, 2].map((c) => ({ data: image.data.subarray(c), step: 3, bits: 8 }));
  if (alpha) channels.push({ data: alpha, step: 1, bits: 1 });

  const parts = [
    Buffer.from('ILBM'),
    ...chunk('BMHD', [writeBitmapHeader(image, bits, alpha ? Masking.plane : Masking.none)]),
    ...comments.flatMap((comment) => chunk('ANNO', [Buffer.from(comment)])),
    ...(palette ? chunk('CMAP', [palette]) : []),
    // Without a display mode, readers guess that six planes are HAM or half-brite.
    ...(bits === 6 ? chunk('CAMG', [Buffer.alloc(4)]) : []),
    ...(dpi ? chunk('DPI ', [words(dpi.x, dpi.y)]) : []),
    ...chunk('BODY', [writeBody(image, channels)]),
  ];
  return Buffer.concat(chunk('FORM', parts));
}
