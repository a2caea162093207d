// Decoding in the kernels. A picture of one scan passes through them a row of MCUs at a time.
import type { Simd } from '../../../kernels/simd';
import type { Decoded, LoadPlan } from '../../codec';
import { cutShortError } from '../../shared/cut-short';
import { gridOf, isProgressive, mcuSize, type Scan } from '../frame';
import type { ParsedPicture } from '../parse';
import { Coefficients } from './coefficients';
import { PixelRows, type PixelPlan } from './pixel-rows';
import { scanReader } from './scan-reader';

const MAX_REDUCTION = 8;

export type DecodePlan = PixelPlan & Pick<LoadPlan, 'keepTruncated' | 'progress'>;

/** Every scan is read to its end whatever the plan asks for, so that damage is never overlooked. */
export function decodeInKernels(
  simd: Simd,
  picture: ParsedPicture,
  isYcc: boolean,
  plan: DecodePlan,
): Decoded {
  const { frame, scans } = picture;
  const isOnePass =
    !isProgressive(frame) &&
    scans.length === 1 &&
    scans[0].components.length === frame.components.length;
  const coefficients = new Coefficients(simd, frame, !isOnePass);
  const startScan = scanReader(simd, picture, coefficients);
  const passes = isOnePass ? 1 : scans.length + 1;
  let truncated = picture.isCutShort;

  function readerOf(scan: Scan): (row: number) => void {
    const readRow = startScan(scan);
    return (row) => {
      if (isOnePass) coefficients.clear();
      if (!readRow(row)) truncated = true;
      if (truncated && !plan.keepTruncated) throw cutShortError('JPEG');
    };
  }

  function readAllScans(): void {
    coefficients.clear();
    for (const [pass, scan] of scans.entries()) {
      const [readRow, { rows }] = [readerOf(scan), gridOf(frame, scan)];
      for (let row = 0; row < rows; row++) {
        readRow(row);
        plan.progress?.((pass + row / rows) / passes);
      }
    }
  }

  function makePixels(reduction: number): Decoded {
    const pixels = new PixelRows(simd, picture, isYcc, plan, reduction);
    const readRow = isOnePass ? readerOf(scans[0]) : undefined;
    const rows = Math.ceil(frame.height / mcuSize(frame).height);
    for (let row = 0; row < rows; row++) {
      readRow?.(row);
      if (!pixels.add(coefficients, row)) return makePixels(reduction / 2);
      plan.progress?.((passes - 1 + row / rows) / passes);
    }
    return { ...pixels.result, truncated };
  }

  if (!isOnePass) readAllScans();
  return makePixels(Math.min(MAX_REDUCTION, plan.maxReduction));
}
