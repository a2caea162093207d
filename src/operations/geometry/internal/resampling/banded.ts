// Resampling an opaque 8-bit image, with SIMD.
import { withSimd, type Simd } from '../../../../kernels/simd';
import { isUnchanged, type Axis, type Plan } from './plan';
import { BAND_ROWS, MAX_WIDTH, verticalStage, type Blend, type Stage } from './stages';
import { fixedWeights } from './weights';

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
      stage =
        axis === vertical
          ? verticalStage(simd, stage, fixedWeights(axis), blenderOf(simd, axis, stage.rowBytes))
          : horizontalStage(simd, stage, axis);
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
