// From the IDAT chunks to interleaved samples.
import { constants, inflateSync } from 'node:zlib';
import { unpackRows } from '../../image/bit-rows';
import { checkJobBytes } from '../../limits';
import { damaged, type Decoded } from '../codec';
import { cutShortError } from '../shared/cut-short';
import { walkChunks } from './chunks';
import { unfilter } from './filters';
import type { PngHeader } from './header';
import { passesOf, scatter, type Pass } from './interlace';
import { pixelBytesOf, rowBytesOf, type Layout } from './layout';
import { toImage } from './pixels';

const MAX_DEFLATE_RATIO = 1032;

function gatherData(bytes: Buffer): Buffer {
  const data = Buffer.allocUnsafe(bytes.length);
  let length = 0;
  for (const chunk of walkChunks(bytes)) {
    if (chunk.type !== 'IDAT') continue;
    if (!chunk.isCut && !chunk.hasRightCrc())
      throw damaged('PNG', 'its pixel data fails its checksum');
    length += chunk.body.copy(data, length);
  }
  if (length === 0) throw damaged('PNG', 'it is cut short before the picture starts');
  return data.subarray(0, length);
}

/** As much as there is, into one buffer. */
function inflate(data: Buffer, maxOutputLength: number): Buffer {
  const chunkSize =
    Math.min(maxOutputLength, MAX_DEFLATE_RATIO * data.length) + constants.Z_MIN_CHUNK;
  try {
    return inflateSync(data, { maxOutputLength, chunkSize, finishFlush: constants.Z_SYNC_FLUSH });
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException;
    if (code === 'ERR_BUFFER_TOO_LARGE')
      throw damaged('PNG', "its data inflates past the picture's size");
    throw code.startsWith('Z_') ? damaged('PNG', `its data does not inflate (${message})`) : error;
  }
}

function filteredBytes(pass: Layout): number {
  return pass.height * (rowBytesOf(pass) + 1);
}

/** The whole rows that `filtered` holds of a pass, with a byte or two a sample. */
function readPass(filtered: Buffer, whole: Pass): { pixels: Buffer; pass: Pass } {
  const height = Math.min(whole.height, Math.floor(filtered.length / (rowBytesOf(whole) + 1)));
  const pass = { ...whole, height };
  const rows = unfilter(filtered.subarray(0, filteredBytes(pass)), pass);
  return { pixels: pass.depth < 8 ? unpackRows(rows, { ...pass, bits: pass.depth }) : rows, pass };
}

export function decodePng(bytes: Buffer, header: PngHeader, keepTruncated: boolean): Decoded {
  const { layout } = header;
  const passes = passesOf(layout);
  const expected = passes.reduce((sum, pass) => sum + filteredBytes(pass), 0);
  const size = layout.width * layout.height * pixelBytesOf(layout);
  checkJobBytes(expected + 2 * size, 'decoding this PNG file');
  // Some encoders write a row too many.
  let filtered = inflate(gatherData(bytes), expected + rowBytesOf(layout) + 1);
  const truncated = filtered.length < expected;
  if (truncated && !keepTruncated) throw cutShortError('PNG');
  if (!truncated && !layout.isInterlaced)
    return { image: toImage(readPass(filtered, passes[0]).pixels, header) };

  const samples = Buffer.alloc(size);
  for (const whole of passes) {
    const { pixels, pass } = readPass(filtered, whole);
    scatter(pixels, pass, samples, layout, truncated);
    filtered = filtered.subarray(filteredBytes(whole));
  }
  return { image: toImage(samples, header), truncated };
}
