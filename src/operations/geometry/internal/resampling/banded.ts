// 8-bit resampling with SIMD. Each pass pulls a few rows at a time from the stage before it, so
// nothing leaves the cache between the copy in and the copy out.
import { withSimd, type Simd } from '../../../../kernels/simd';
import { isUnchanged, type Axis, type Plan } from './plan';
import { fixedWeights } from './weights';

/** The side of the tiles that `transposeBytes` moves. */
const BAND_ROWS = 16;
const WINDOW_BYTES = 384 * 1024;
/** A band of longer rows would dwarf an image that has only a few of them. */
const MAX_WIDTH = 2 ** 18;

interface Stage {
  rowBytes: number;
  /** Writes rows with no gaps between them. It may spoil the rest of the last band of rows. */
  produce(first: number, count: number, address: number): void;
}

type Blend = (
  source: number,
  firstLine: number,
  target: number,
  first: number,
  count: number,
) => void;

function blenderOf(simd: Simd, axis: Axis, lineBytes: number): Blend {
  const { starts, integers, evenTaps, shift } = fixedWeights(axis);
  const [startsAt, weightsAt] = [simd.put(starts), simd.put(integers)];
  return (source, firstLine, target, first, count) => {
    const tables = [startsAt + 4 * first, weightsAt + 2 * evenTaps * first] as const;
    simd.kernels.blendLines(
      source,
      firstLine,
      target,
      lineBytes,
      count,
      ...tables,
      evenTaps,
      shift,
    );
  };
}

function verticalStage(simd: Simd, input: Stage, axis: Axis): Stage {
  const { rowBytes } = input;
  const { starts, taps } = fixedWeights(axis);
  const blend = blenderOf(simd, axis, rowBytes);
  const lastRow = starts[axis.to - 1] + taps;
  const wanted = Math.max(2 * taps, WINDOW_BYTES / rowBytes);
  const capacity = Math.min(Math.ceil(wanted / BAND_ROWS) * BAND_ROWS, axis.from);
  const window = simd.reserve((capacity + BAND_ROWS) * rowBytes);
  // The window holds the input rows from `top` up to `bottom`.
  let [top, bottom] = [0, 0];

  function slideTo(row: number): void {
    const kept = row >= top ? Math.max(bottom - row, 0) : 0;
    const from = window + (row - top) * rowBytes;
    if (kept > 0) Buffer.from(simd.memory).copyWithin(window, from, from + kept * rowBytes);
    [top, bottom] = [row, Math.min(row + capacity, lastRow)];
    input.produce(top + kept, bottom - top - kept, window + kept * rowBytes);
  }

  return {
    rowBytes,
    produce(first, count, address) {
      for (let y = first, end = first; y < first + count; y = end) {
        if (starts[y] + taps > bottom) slideTo(starts[y]);
        while (end < first + count && starts[end] + taps <= bottom) end++;
        blend(window, top, address + (y - first) * rowBytes, y, end - y);
      }
    },
  };
}

/** Transposes a band, so that its columns are lines which blend just as rows do. */
function horizontalStage(simd: Simd, input: Stage, axis: Axis): Stage {
  const channels = input.rowBytes / axis.from;
  const rowBytes = axis.to * channels;
  const blend = blenderOf(simd, axis, BAND_ROWS * channels);
  const [rows, columns, blended] = [input.rowBytes, input.rowBytes, rowBytes].map((bytes) =>
    simd.reserve((bytes + BAND_ROWS) * BAND_ROWS),
  );
  return {
    rowBytes,
    produce(first, count, address) {
      for (let y = 0; y < count; y += BAND_ROWS) {
        input.produce(first + y, Math.min(BAND_ROWS, count - y), rows);
        simd.kernels.transposeBytes(
          rows,
          input.rowBytes,
          columns,
          BAND_ROWS,
          input.rowBytes,
          BAND_ROWS,
        );
        blend(columns, 0, blended, 0, axis.to);
        simd.kernels.transposeBytes(
          blended,
          BAND_ROWS,
          address + y * rowBytes,
          rowBytes,
          BAND_ROWS,
          rowBytes,
        );
      }
    },
  };
}

/** False means that the plain loops must do the work. */
export function resampleBanded(
  source: Buffer,
  target: Buffer,
  { horizontal, vertical, isVerticalFirst }: Plan,
  progress: (fraction: number) => void,
): boolean {
  if (Math.max(horizontal.from, horizontal.to) > MAX_WIDTH) return false;
  return withSimd((simd) => {
    const sourceRow = source.length / vertical.from;
    let stage: Stage = {
      rowBytes: sourceRow,
      produce: (first, count, address) =>
        simd.write(address, source.subarray(first * sourceRow, (first + count) * sourceRow)),
    };
    for (const axis of isVerticalFirst ? [vertical, horizontal] : [horizontal, vertical]) {
      if (isUnchanged(axis)) continue;
      stage = (axis === vertical ? verticalStage : horizontalStage)(simd, stage, axis);
    }
    const { rowBytes } = stage;
    const band = simd.reserve(BAND_ROWS * rowBytes);
    for (let y = 0; y < vertical.to; y += BAND_ROWS) {
      progress(y / vertical.to);
      const count = Math.min(BAND_ROWS, vertical.to - y);
      stage.produce(y, count, band);
      simd.read(band, target.subarray(y * rowBytes, (y + count) * rowBytes));
    }
  });
}
