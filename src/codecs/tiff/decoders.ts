// Chooses how a page's blocks become samples.
import { packedRowBytes } from '../../image/bit-rows';
import { copyBytes } from '../../image/copy';
import { unsupported } from '../codec';
import { cutShort } from '../shared/cut-short';
import { inflateAtMost } from '../shared/inflate';
import { unpackBits } from '../shared/packbits';
import { undoFloatPrediction, undoPrediction } from '../shared/prediction';
import type { BlockDecoder, Grid } from './blocks';
import { faxDecoder } from './fax/decode';
import { jpegDecoder } from './jpeg';
import { logDecoder } from './logluv';
import { decodeLzw } from './lzw';
import { FAX_COMPRESSIONS, isLogarithmic, type Page } from './page';
import { sampleReader } from './samples';
import { Compression, FillOrder, Predictor } from './tags';
import { expandUnits, subsamplingOf, unitBytes } from './ycbcr';

/** Gives `length` bytes of its own, or fewer if the data ends. Data that inflates past `limit` is an error. */
type Decompress = (data: Buffer, length: number, limit: number) => Buffer;

/** Some writers pad a lone strip far past the page's last row. */
const SPARE_INFLATED_BYTES = 65536;

const inflate: Decompress = (data, length, limit) =>
  inflateAtMost(data, limit, 'TIFF').subarray(0, length);

/** From a function that fills a target and returns how many bytes it wrote. */
function into(fill: (data: Buffer, target: Buffer) => number): Decompress {
  return (data, length) => {
    const target = Buffer.allocUnsafe(length);
    return target.subarray(0, fill(data, target));
  };
}

const DECOMPRESSORS: Record<number, Decompress | undefined> = {
  [Compression.none]: (data, length) => copyBytes(data.subarray(0, length)),
  [Compression.packbits]: into(unpackBits),
  [Compression.lzw]: into(decodeLzw),
  [Compression.deflate]: inflate,
  [Compression.oldDeflate]: inflate,
};

const OTHER_COMPRESSIONS: Record<number, string | undefined> = {
  9: 'JBIG',
  10: 'mixed raster content',
  32766: 'NeXT',
  32809: 'ThunderScan',
  32909: 'PixarLog',
  33003: 'JPEG 2000',
  33005: 'JPEG 2000',
  34661: 'JBIG',
  34712: 'JPEG 2000',
  34887: 'LERC',
  34925: 'LZMA',
  50000: 'Zstandard',
  50001: 'WebP',
  50002: 'JPEG XL',
  52546: 'JPEG XL',
};

function predictorOf({ directory, compression, bits }: Page): number {
  if (compression === Compression.none || compression === Compression.packbits)
    return Predictor.none;
  const predictor = directory.integer('predictor', 0) || Predictor.none;
  if (predictor > Predictor.float || (predictor !== Predictor.none && bits % 8 !== 0))
    throw unsupported(`TIFF with predictor ${predictor} on ${bits}-bit samples`);
  return predictor;
}

function byteStreamDecoder(page: Page, grid: Grid, decompress: Decompress): BlockDecoder {
  const spareBytes = grid.across * grid.down === 1 ? SPARE_INFLATED_BYTES : 0;
  const unpack = (data: Buffer, rows: number, bytesOf: (rows: number) => number): Buffer => {
    const raw = decompress(data, bytesOf(rows), 2 * bytesOf(grid.height) + spareBytes);
    if (raw.length < bytesOf(rows)) throw cutShort('TIFF');
    return raw;
  };
  const predictor = predictorOf(page);
  const unit = subsamplingOf(page);
  if (unit) {
    if (grid.channels !== 3 || page.bits !== 8 || predictor !== Predictor.none)
      throw unsupported(
        'subsampled TIFF with planes, extra samples, a predictor or other than 8 bits',
      );
    const bytesOf = (rows: number): number => unitBytes(unit, grid.width, rows);
    return (data, rows) => expandUnits(unpack(data, rows, bytesOf), unit, grid.width, rows);
  }

  const { channels } = grid;
  const rowSamples = grid.width * channels;
  const rowBytes = packedRowBytes(rowSamples, page.bits);
  const isLittleEndian = page.directory.source.isLittleEndian && predictor !== Predictor.float;
  const layout = { rowBytes, channels, sampleBytes: page.bits / 8, isLittleEndian };
  const readSamples = sampleReader(page, rowSamples, isLittleEndian);
  return (data, rows) => {
    const raw = unpack(data, rows, (count) => count * rowBytes);
    if (predictor === Predictor.horizontal) undoPrediction(raw, layout);
    if (predictor === Predictor.float) undoFloatPrediction(raw, layout);
    return readSamples(raw, rows);
  };
}

function reverseBits(data: Buffer): Buffer {
  const reversed = Buffer.allocUnsafe(data.length);
  for (let i = 0; i < data.length; i++) {
    const nibbles = (data[i] >> 4) | (data[i] << 4);
    const pairs = ((nibbles & 0xcc) >> 2) | ((nibbles & 0x33) << 2);
    reversed[i] = ((pairs & 0xaa) >> 1) | ((pairs & 0x55) << 1);
  }
  return reversed;
}

function bitStreamDecoder(page: Page, grid: Grid): BlockDecoder {
  const { compression } = page;
  if (isLogarithmic(page)) return logDecoder(page, grid);
  if (FAX_COMPRESSIONS.includes(compression)) return faxDecoder(page, grid);
  const decompress = DECOMPRESSORS[compression];
  if (decompress) return byteStreamDecoder(page, grid, decompress);
  throw unsupported(
    `TIFF with ${OTHER_COMPRESSIONS[compression] ?? `type ${compression}`} compression`,
    'save it with LZW or Deflate',
  );
}

export function blockDecoder(page: Page, grid: Grid): BlockDecoder {
  if (page.compression === Compression.jpeg) return jpegDecoder(page, grid);
  const decode = bitStreamDecoder(page, grid);
  const isLowBitFirst = page.directory.number('fillOrder') === FillOrder.lowBitFirst;
  return isLowBitFirst ? (data, rows) => decode(reverseBits(data), rows) : decode;
}
