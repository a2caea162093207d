// Encoding, in the kernels or in plain loops that write the same bytes.
import { channelCount, type PixelImage } from '../../image/pixel-image';
import { withSimd } from '../../kernels/simd';
import { checkJobBytes } from '../../limits';
import type { Progress } from '../codec';
import { fittedTable, type ScanWriter } from './codes';
import { toEncodable } from './encodable';
import { sampleCount, type Frame, type Scan, type ScanHeader } from './frame';
import { kernelScanWriter } from './kernels/encode';
import { MARKER } from './markers';
import type { JpegOptions } from './params';
import { writeScanPlainly } from './plain/entropy';
import { transform } from './plain/transform';
import { quantizationTables, standardHuffmanTables } from './tables';
import { checkSize, writeMetadata, writePicture } from './write';

/** Luma blocks across and down for each block of chroma. */
const LUMA_BLOCKS = { '4:2:0': [2, 2], '4:2:2': [2, 1], '4:4:4': [1, 1] };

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
function planScans(frame: Frame, progressive: boolean): ScanHeader[] {
  const all = frame.components.map(({ quantizationSlot }, index) => ({
    index,
    ...standardHuffmanTables()[quantizationSlot],
  }));
  const scan = (components: Scan['components'], first: number, last: number): ScanHeader => ({
    components,
    first,
    last,
    bits: 0,
    restartInterval: 0,
  });
  if (!progressive) return [scan(all, 0, 63)];
  const [luma, ...chroma] = all;
  return [
    scan(all, 0, 0),
    scan([luma], 1, 5),
    ...chroma.map((each) => scan([each], 1, 63)),
    scan([luma], 6, 63),
  ];
}

/** The standard tables lack the codes that make a progressive scan short, so it gets its own. */
function withFittedTables(scan: ScanHeader, write: ScanWriter): ScanHeader {
  const fitted = new Map(
    Array.from(write(scan).counts, ([table, counts]) => [table, fittedTable(counts)]),
  );
  const components = scan.components.map(({ index, dc, ac }) => ({
    index,
    dc: fitted.get(dc) ?? dc,
    ac: fitted.get(ac) ?? ac,
  }));
  return { ...scan, components };
}

export function encodeJpeg(given: PixelImage, options: JpegOptions, progress?: Progress): Buffer {
  checkSize(given);
  const image = toEncodable(given, options.background);
  const frame = frameFor(image, options);
  checkJobBytes(4 * sampleCount(frame), 'saving this JPEG file');
  const tables = quantizationTables(options.quality);
  const quantization = frame.components.map(({ quantizationSlot }) => tables[quantizationSlot]);
  let scans: Scan[] = [];
  const writeScans = (write: ScanWriter): void => {
    scans = planScans(frame, options.progressive)
      .map((scan) => (options.progressive ? withFittedTables(scan, write) : scan))
      .map((scan) => ({ ...scan, data: write(scan).data }));
  };
  const isDone = withSimd((simd) =>
    writeScans(kernelScanWriter(simd, image, { frame, quantization }, progress)),
  );
  if (!isDone) {
    const planes = transform(image, { frame, quantization }, progress);
    writeScans((scan) => writeScanPlainly(frame, scan, planes));
  }
  return writePicture({ frame, quantization, scans }, writeMetadata(given));
}
