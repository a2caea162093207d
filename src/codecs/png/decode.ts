// From the IDAT chunks to interleaved samples.
import { checkJobBytes } from '../../limits';
import { damaged, type Decoded, type LoadPlan, type Progress } from '../codec';
import { cutShortError } from '../shared/cut-short';
import { inflateAtMost } from '../shared/inflate';
import { unpackSamples } from '../shared/packed-samples';
import { partOf } from '../shared/progress';
import { walkChunks } from './chunks';
import { unfilter } from './filters';
import type { PngHeader } from './header';
import { passesOf, scatter, type Pass } from './interlace';
import { pixelBytesOf, rowBytesOf, type Layout } from './layout';
import { toImage } from './pixels';

/** Of the work. zlib does it in one call, and tells no progress. */
const INFLATING_SHARE = 0.6;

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

function filteredBytes(pass: Layout): number {
  return pass.height * (rowBytesOf(pass) + 1);
}

/** The whole rows that `filtered` holds of a pass, with a byte or two a sample. */
function readPass(
  filtered: Buffer,
  whole: Pass,
  progress: Progress,
): { pixels: Buffer; pass: Pass } {
  const height = Math.min(whole.height, Math.floor(filtered.length / (rowBytesOf(whole) + 1)));
  const pass = { ...whole, height };
  const rows = unfilter(filtered.subarray(0, filteredBytes(pass)), pass, progress);
  return { pixels: unpackSamples(rows, pass, pass.depth), pass };
}

export function decodePng(
  bytes: Buffer,
  header: PngHeader,
  { keepTruncated, progress }: LoadPlan,
): Decoded {
  const { layout } = header;
  const passes = passesOf(layout);
  const expected = passes.reduce((sum, pass) => sum + filteredBytes(pass), 0);
  const size = layout.width * layout.height * pixelBytesOf(layout);
  checkJobBytes(expected + 2 * size, 'decoding this PNG file');
  // Some encoders write a row too many.
  let filtered = inflateAtMost(gatherData(bytes), expected + rowBytesOf(layout) + 1, 'PNG');
  const truncated = filtered.length < expected;
  if (truncated && !keepTruncated) throw cutShortError('PNG');
  const afterInflating = partOf(progress, INFLATING_SHARE, 1);
  if (!truncated && !layout.isInterlaced)
    return { image: toImage(readPass(filtered, passes[0], afterInflating).pixels, header) };

  const samples = Buffer.alloc(size);
  let done = 0;
  for (const whole of passes) {
    const step = partOf(afterInflating, done, (done += filteredBytes(whole) / expected));
    const { pixels, pass } = readPass(filtered, whole, step);
    scatter(pixels, pass, samples, layout, truncated);
    filtered = filtered.subarray(filteredBytes(whole));
  }
  return { image: toImage(samples, header), truncated };
}
