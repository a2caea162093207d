import { packedRowBytes, unpackRows } from '../../image/bit-rows';
import { fromBitmap } from '../../image/bitmap';
import {
  bufferOf,
  bytesPerSample,
  maxSample,
  viewSamples,
  type PixelImage,
  type Samples,
} from '../../image/pixel-image';
import { checkJobBytes } from '../../limits';
import { damaged, type LoadPlan } from '../codec';
import { cutShort } from '../shared/cut-short';
import { invertBits } from '../shared/packed-samples';
import { gatherRows } from '../shared/stored-rows';
import type { PnmHeader } from './header';
import { Scanner } from './scanner';

const SAMPLES_PER_REPORT = 2 ** 16;

/** Of a row of a binary file. */
export function rowBytesOf(header: PnmHeader): number {
  const { width, depth, coding } = header;
  return coding === 'bits' ? packedRowBytes(width, 1) : width * depth * bytesPerSample(header);
}

function tooLarge(sample: number, { maxval }: PnmHeader): Error {
  return damaged('PNM', `it has the sample ${sample}, though its largest is to be ${maxval}`);
}

/** The rows of a text file that the region touches. */
function parseSamples(
  bytes: Buffer,
  header: PnmHeader,
  { region: { top, height }, progress }: LoadPlan,
): Buffer {
  const { type, width, depth, maxval, pixelStart } = header;
  const count = width * depth * header.height;
  if (pixelStart + count > bytes.length) throw cutShort('PNM');
  const end = width * depth * (top + height);
  const samples = viewSamples(Buffer.alloc(end * bytesPerSample(header)), bytesPerSample(header));
  const scanner = new Scanner(bytes, pixelStart);
  let sample = 0;
  for (let i = 0; i < end; i++) {
    if (i % SAMPLES_PER_REPORT === 0) progress?.(i / end);
    sample = type === 'bilevel' ? scanner.bit('its last pixel') : scanner.number('its last pixel');
    if (sample > maxval) throw tooLarge(sample, header);
    samples[i] = sample;
  }
  if (scanner.isAtEnd && sample > 0 && 10 * sample <= maxval) {
    const problem = `its last sample, ${sample}, may be cut short; if it is whole, add a line break`;
    throw damaged('PNM', problem);
  }
  return bufferOf(samples.subarray(width * depth * top));
}

/** The rows of a binary file that the region touches. */
function copySamples(bytes: Buffer, header: PnmHeader, { region }: LoadPlan): Buffer {
  const { width, height, pixelStart: start, coding } = header;
  const rowBytes = rowBytesOf(header);
  if (start + rowBytes * height > bytes.length) throw cutShort('PNM');
  checkJobBytes(2 * rowBytes * region.height, 'loading this PNM file');
  const rows = gatherRows(bytes, { start, stride: rowBytes, rowBytes }, region);
  if (coding === 'bits') return unpackRows(rows, { width, height: region.height, bits: 1 });
  return bytesPerSample(header) === 2 ? rows.swap16() : rows;
}

/** From the file's 0..maxval to 0..`full`, in place. */
function stretch(samples: Samples, header: PnmHeader, full: number): void {
  const { maxval } = header;
  if (maxval === full) return;
  for (let i = 0; i < samples.length; i++) {
    if (samples[i] > maxval) throw tooLarge(samples[i], header);
    samples[i] = (samples[i] * full) / maxval + 0.5;
  }
}

/** The rows that the plan's region touches. */
export function decodePnm(bytes: Buffer, header: PnmHeader, plan: LoadPlan): PixelImage {
  const { type, width, depth, coding } = header;
  const size = { width, height: plan.region.height };
  const data = (coding === 'text' ? parseSamples : copySamples)(bytes, header, plan);
  // In PBM 1 is black, and in PAM it is white.
  if (type === 'bilevel' && coding !== 'bytes') return { type, ...size, data: invertBits(data) };
  const samples = viewSamples(data, bytesPerSample(header));
  // Black and white with alpha goes through 8 bits, the depth of its alpha.
  stretch(samples, header, type === 'bilevel' ? 255 : maxSample(header));
  const image = fromBitmap({ ...size, data, channels: depth });
  if (type === 'bilevel') for (let i = 0; i < image.data.length; i++) image.data[i] &= 1;
  return { ...image, type };
}
