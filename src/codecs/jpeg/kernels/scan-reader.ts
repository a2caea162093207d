import type { Simd } from '../../../kernels/simd';
import { checkJobBytes } from '../../../limits';
import { damaged } from '../../codec';
import { gridOf, isProgressive, perTable, type Picture, type Scan } from '../frame';
import { BLOCK_BYTES, MAX_TABLES, type Coefficients } from './coefficients';

/** A count for each length, and 256 symbols. */
const MAX_DEFINITION_BYTES = 272;
/** A bit for each coefficient of a block. */
const HISTORY_BYTES = 8;

/** Reads the next row of a scan's MCUs, and gives whether the scan is whole so far. */
export type RowReader = (row: number) => boolean;

/** Reserves what reading needs. The function that it gives starts a scan, and ends the one before. */
export function scanReader(
  simd: Simd,
  { frame, scans }: Picture,
  coefficients: Coefficients,
): (scan: Scan) => RowReader {
  const { kernels } = simd;
  const longest = Math.max(...scans.map(({ data }) => data.length));
  const historyBytes = isProgressive(frame)
    ? (coefficients.bytes / BLOCK_BYTES) * HISTORY_BYTES
    : 0;
  checkJobBytes(coefficients.bytes + historyBytes + 2 * longest, 'decoding this JPEG file');
  const data = simd.reserve(longest);
  const scratch = simd.reserve(kernels.jpegScratchBytes(longest));
  const tableBytes = kernels.jpegDecodingTableBytes();
  const tables = simd.reserve(MAX_TABLES * tableBytes);
  const definition = simd.reserve(MAX_DEFINITION_BYTES);
  const histories = simd.reserve(historyBytes);
  simd.bytes(histories, historyBytes).fill(0);

  return (scan) => {
    const addresses = perTable(scan, (table, slot) => {
      simd.write(definition, table);
      if (!kernels.jpegPrepareDecodingTable(definition, tables + slot * tableBytes))
        throw damaged('JPEG', 'a Huffman table has more codes than there can be');
      return tables + slot * tableBytes;
    });
    const { order, members, start } = coefficients;
    const { first, last, bits, restartInterval } = scan;
    const count = coefficients.listMembers(scan, addresses.of);
    simd.write(data, scan.data);
    kernels.jpegStartReading(
      order,
      members,
      count,
      data,
      scan.data.length,
      scratch,
      restartInterval,
    );
    const { columns } = gridOf(frame, scan);
    return isProgressive(frame)
      ? (row) =>
          kernels.jpegReadProgressiveRow(row, columns, first, last, bits, start, histories) > 0
      : (row) => kernels.jpegReadSequentialRow(row, columns) > 0;
  };
}
