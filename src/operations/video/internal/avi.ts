// Motion-JPEG in an AVI file. AVI has one fixed rate, and an empty chunk means that the picture stays.
import type { Size } from '../../../image/pixel-image';
import { steadyInterval, toTicks, type TimedFrame } from './timing';

/** For frames that came at uneven times: each starts within half of this of its true time. */
const TICK_MS = 20;
const SHORTEST_TICK_MS = 1;
const MICROSECONDS = 1e6;
const HAS_INDEX = 0x10;
const IS_KEY_FRAME = 0x10;
const DEFAULT_QUALITY = 0xffffffff;
const CHUNK_HEADER_BYTES = 8;
const VIDEO_CHUNK = '00dc';
const EMPTY = Buffer.alloc(0);

export interface AviFile {
  /** The file is these, one after the other. The frames among them are not copies. */
  parts: Buffer[];
  /** Whether each tick has a frame of its own. */
  isSteady: boolean;
}

/** Little-endian 32-bit numbers and four-character codes. */
function fields(...values: (number | string)[]): Buffer {
  const bytes = Buffer.alloc(4 * values.length);
  values.forEach((value, i) =>
    typeof value === 'string' ? bytes.write(value, 4 * i) : bytes.writeUInt32LE(value, 4 * i),
  );
  return bytes;
}

function chunk(id: string, ...parts: Buffer[][]): Buffer[] {
  const body = parts.flat();
  const length = body.reduce((sum, part) => sum + part.length, 0);
  return [fields(id, length), ...body, ...(length % 2 ? [Buffer.alloc(1)] : [])];
}

function list(kind: string, ...chunks: Buffer[][]): Buffer[] {
  return chunk('LIST', [fields(kind)], ...chunks);
}

function headers({ width, height }: Size, pictures: Buffer[], tickMs: number): Buffer[] {
  const tick = Math.round(1000 * tickMs);
  const count = pictures.length;
  const largest = pictures.reduce((most, { length }) => Math.max(most, length), 0);
  const pair = (low: number, high: number): number => low + high * 0x10000;
  // MainAVIHeader, AVIStreamHeader and BITMAPINFOHEADER.
  const main = [fields(tick, 0, 0, HAS_INDEX, count, 0, 1, largest, width, height, 0, 0, 0, 0)];
  const stream = [
    fields('vids', 'MJPG', 0, 0, 0, tick, MICROSECONDS, 0, count),
    fields(largest, DEFAULT_QUALITY, 0, 0, pair(width, height)),
  ];
  const format = [fields(40, width, height, pair(1, 24), 'MJPG', 3 * width * height, 0, 0, 0, 0)];
  return list(
    'hdrl',
    chunk('avih', main),
    list('strl', chunk('strh', stream), chunk('strf', format)),
  );
}

function index(pictures: Buffer[]): Buffer[] {
  // Offsets count from the word "movi".
  let offset = 4;
  const entries = pictures.map(({ length }) => {
    const entry = fields(VIDEO_CHUNK, length > 0 ? IS_KEY_FRAME : 0, offset, length);
    offset += CHUNK_HEADER_BYTES + length + (length % 2);
    return entry;
  });
  return chunk('idx1', entries);
}

/** The frames are JPEG files of this size, oldest first. */
export function toAvi(frames: readonly TimedFrame[], size: Size): AviFile {
  const interval = steadyInterval(frames, TICK_MS / 2);
  const tickMs = interval !== undefined && interval >= SHORTEST_TICK_MS ? interval : TICK_MS;
  const shown = toTicks(frames, tickMs);
  const pictures = shown.flatMap(({ jpeg, ticks }) => [
    jpeg,
    ...Array<Buffer>(ticks - 1).fill(EMPTY),
  ]);
  // Players stop at the last picture, so it is repeated where the clip ends.
  pictures[pictures.length - 1] = shown[shown.length - 1].jpeg;
  const parts = chunk(
    'RIFF',
    [fields('AVI ')],
    headers(size, pictures, tickMs),
    list(
      'movi',
      pictures.flatMap((picture) => chunk(VIDEO_CHUNK, [picture])),
    ),
    index(pictures),
  );
  return { parts, isSteady: pictures.length === shown.length };
}
