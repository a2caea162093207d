// Decoding in the kernels. A picture of one scan passes through them a row of MCUs at a time.
import type { Simd } from '../../../kernels/simd';
import type { Decoded, LoadPlan } from '../../codec';
import { cutShortError } from '../../shared/cut-short';
import { gridOf, isProgressive, mcuSize } from '../frame';
import type { ParsedPicture } from '../parse';
import { Coefficients } from './coefficients';
import { PixelRows, type PixelPlan } from './pixel-rows';
import { scanReader } from './scan-reader';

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
  const pixels = new PixelRows(simd, picture, isYcc, plan);
  const passes = isOnePass ? 1 : scans.length + 1;
  let truncated = picture.isCutShort;

  if (!isOnePass) coefficients.clear();
  for (const [pass, scan] of scans.entries()) {
    const readRow = startScan(scan);
    const { rows } = gridOf(frame, scan);
    for (let row = 0; row < rows; row++) {
      if (isOnePass) coefficients.clear();
      if (!readRow(row)) truncated = true;
      if (truncated && !plan.keepTruncated) throw cutShortError('JPEG');
      if (isOnePass) pixels.add(coefficients, row);
      plan.progress?.((pass + row / rows) / passes);
    }
  }
  if (!isOnePass) {
    const rows = Math.ceil(frame.height / mcuSize(frame).height);
    for (let row = 0; row < rows; row++) {
      pixels.add(coefficients, row);
      plan.progress?.((scans.length + row / rows) / passes);
    }
  }
  return { ...pixels.result, truncated };
}
