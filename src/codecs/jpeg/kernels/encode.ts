// Encoding in the kernels. A baseline picture passes through them a row of MCUs at a time.
import type { PixelImage } from '../../../image/pixel-image';
import type { Simd } from '../../../kernels/simd';
import type { Progress } from '../../codec';
import { codesOf, longestEnd, MAX_BLOCK_BYTES, SYMBOLS, type ScanWriter } from '../codes';
import { gridOf, isProgressive, mcuSize, perTable, type Picture } from '../frame';
import { Coefficients, MAX_TABLES } from './coefficients';
import { rowTransformer } from './transform';

const COUNTS_OFFSET = SYMBOLS * Uint32Array.BYTES_PER_ELEMENT;
const TABLE_BYTES = 2 * COUNTS_OFFSET;

export function kernelScanWriter(
  simd: Simd,
  image: PixelImage,
  picture: Omit<Picture, 'scans'>,
  progress?: Progress,
): ScanWriter {
  const { kernels } = simd;
  const { frame } = picture;
  const [mcu, isOnePass] = [mcuSize(frame), !isProgressive(frame)];
  const coefficients = new Coefficients(simd, frame, !isOnePass);
  const transformRow = rowTransformer(simd, image, picture, coefficients);
  const tables = simd.reserve(MAX_TABLES * TABLE_BYTES);
  const rowBlocks = Math.ceil(frame.width / mcu.width) * coefficients.blocksPerMcu;
  const scratchBytes = (rowBlocks + 1) * MAX_BLOCK_BYTES;
  const [scratch, stuffed] = [simd.reserve(scratchBytes), simd.reserve(2 * scratchBytes)];
  const mcuRows = Math.ceil(frame.height / mcu.height);
  const prepareRow = (row: number): void => {
    transformRow(row);
    progress?.(row / mcuRows);
  };
  const takeBytes = (): Buffer => Buffer.from(simd.bytes(stuffed, kernels.jpegTakeBytes(stuffed)));
  if (!isOnePass) for (let row = 0; row < mcuRows; row++) prepareRow(row);

  return (scan) => {
    const addresses = perTable(scan, (table, slot) => {
      simd.write(tables + slot * TABLE_BYTES, codesOf(table));
      return tables + slot * TABLE_BYTES;
    });
    const count = coefficients.listMembers(scan, addresses.of);
    kernels.jpegStartWriting(
      coefficients.order,
      coefficients.members,
      count,
      scratch,
      scratchBytes,
    );
    const { columns, rows } = gridOf(frame, scan);
    const parts: Buffer[] = [];
    for (let row = 0; row < rows; row++) {
      if (isOnePass) prepareRow(row);
      kernels.jpegWriteRow(row, columns, scan.first, scan.last, longestEnd(frame));
      parts.push(takeBytes());
    }
    kernels.jpegEndWriting();
    const counts = addresses.map((address) =>
      new Uint32Array(simd.memory, address + COUNTS_OFFSET, SYMBOLS).slice(),
    );
    return { data: Buffer.concat([...parts, takeBytes()]), counts };
  };
}
