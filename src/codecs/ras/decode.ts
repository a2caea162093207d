import { packedRowBytes } from '../../image/bit-rows';
import { swapRedAndBlue } from '../../image/bitmap';
import type { PixelImage, Size } from '../../image/pixel-image';
import type { Rectangle } from '../../params';
import type { Decoded } from '../codec';
import { imageOfFields, viewWords } from '../shared/bit-fields';
import { cutShort } from '../shared/cut-short';
import { imageOfIndices } from '../shared/indexed';
import { unpackSamples } from '../shared/packed-samples';
import { decodedRows, gatherRows } from '../shared/stored-rows';
import { Coding, type RasHeader } from './header';

const ESCAPE = 0x80;
const MAX_RUN_RATIO = 256 / 3;

/** The escape and 0 is that byte itself; the escape, n and a byte is n + 1 of it. Runs cross rows. */
function expandRuns(data: Buffer, length: number): Buffer {
  if (length > data.length * MAX_RUN_RATIO) throw cutShort('Sun raster');
  const stored = Buffer.alloc(length);
  let from = 0;
  for (let to = 0; to < length && from <= data.length;) {
    const byte = data[from++];
    const repeats = byte === ESCAPE ? data[from++] : 0;
    const value = repeats > 0 ? data[from++] : byte;
    stored[to++] = value;
    for (const end = Math.min(to + repeats, length); to < end;) stored[to++] = value;
  }
  if (from > data.length) throw cutShort('Sun raster');
  return stored;
}

/** The first of a pixel's four bytes is padding, but ImageMagick keeps alpha in it. */
function usesFirstByte(stored: Buffer): boolean {
  for (let i = 0; i < stored.length; i += 4) if (stored[i] !== 0) return true;
  return false;
}

function toTrueColor(size: Size, rows: Buffer, header: RasHeader, hasAlpha: boolean): PixelImage {
  const { bits, coding, palette: curves } = header;
  const image: PixelImage =
    bits === 32
      ? imageOfFields(size, viewWords(rows, 32), [0xff00, 0xff0000, 0xff000000, hasAlpha ? 255 : 0])
      : { type: 'rgb24', ...size, data: rows };
  const { data } = image;
  if (coding !== Coding.rgbOrder) swapRedAndBlue(data);
  if (curves.length === 3 * 256) {
    for (let i = 0; i < data.length; i++) data[i] = curves[3 * data[i] + (i % 3)];
  }
  return image;
}

export function decodeRas(bytes: Buffer, header: RasHeader, region: Rectangle): Decoded {
  const { width, height, bits } = header;
  const [stride, rowBytes] = [packedRowBytes(width, bits, 2), packedRowBytes(width, bits)];
  const length = (height - 1) * stride + rowBytes;
  const data = bytes.subarray(header.pixelStart);
  const stored =
    header.coding === Coding.runLength ? expandRuns(data, length) : data.subarray(0, length);
  if (stored.length < length) throw cutShort('Sun raster');

  const rows = gatherRows(stored, { start: 0, stride, rowBytes }, region);
  const size = { width, height: region.height };
  const image =
    bits > 8
      ? toTrueColor(size, rows, header, bits === 32 && usesFirstByte(stored))
      : imageOfIndices(size, unpackSamples(rows, size, bits), header);
  return decodedRows(image, region);
}
