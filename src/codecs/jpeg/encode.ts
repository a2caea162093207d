// Encoding without sharp. jpeg-js writes only baseline 4:4:4 colour, so this is our own.
import { flatten } from '../../image/alpha';
import { narrow, toDirect } from '../../image/convert';
import { channelCount, type PixelImage } from '../../image/pixel-image';
import { checkJobBytes } from '../../limits';
import type { Color, ParamValues } from '../../params';
import { encodeScan } from './entropy';
import { sampleCount, type Frame, type Scan } from './frame';
import { MARKER } from './markers';
import type { jpegParams } from './params';
import { quantizationTables, standardHuffmanTables } from './tables';
import { transform } from './transform';
import { checkSize, writeMetadata, writePicture } from './write';

export type JpegOptions = ParamValues<typeof jpegParams>;

/** Luma blocks across and down for each block of chroma. */
const LUMA_BLOCKS = { '4:2:0': [2, 2], '4:2:2': [2, 1], '4:4:4': [1, 1] };

/** Opaque `gray8` or `rgb24`. */
export function toEncodable(image: PixelImage, backdrop: Color): PixelImage {
  return narrow(toDirect(flatten(image, backdrop)));
}

function frameFor(image: PixelImage, { progressive, subsampling }: JpegOptions): Frame {
  const count = channelCount(image);
  const components = Array.from({ length: count }, (_, i) => {
    const [across, down] = i === 0 && count > 1 ? LUMA_BLOCKS[subsampling] : [1, 1];
    return { id: i + 1, across, down, quantizationSlot: Math.min(i, 1) };
  });
  const marker = progressive ? MARKER.progressiveFrame : MARKER.baselineFrame;
  return { marker, width: image.width, height: image.height, components };
}

/** Progressive scans bring the blocks' averages, coarse luma, the chroma, and then fine luma. */
function planScans(frame: Frame, progressive: boolean): Omit<Scan, 'data'>[] {
  const all = frame.components.map(({ quantizationSlot }, index) => ({
    index,
    ...standardHuffmanTables()[quantizationSlot],
  }));
  const scan = (
    components: Scan['components'],
    first: number,
    last: number,
  ): Omit<Scan, 'data'> => ({ components, first, last, bits: 0, restartInterval: 0 });
  if (!progressive) return [scan(all, 0, 63)];
  const [luma, ...chroma] = all;
  return [
    scan(all, 0, 0),
    scan([luma], 1, 5),
    ...chroma.map((each) => scan([each], 1, 63)),
    scan([luma], 6, 63),
  ];
}

export function encodeJpeg(given: PixelImage, options: JpegOptions): Buffer {
  checkSize(given);
  const image = toEncodable(given, options.background);
  const frame = frameFor(image, options);
  checkJobBytes(4 * sampleCount(frame), 'saving this JPEG file');
  const tables = quantizationTables(options.quality);
  const quantization = frame.components.map(({ quantizationSlot }) => tables[quantizationSlot]);
  const planes = quantization.map((steps, index) => transform(image, frame, index, steps));
  const scans = planScans(frame, options.progressive).map((scan) => ({
    ...scan,
    data: encodeScan(frame, scan, planes),
  }));
  return writePicture({ frame, quantization, scans }, writeMetadata(given));
}
