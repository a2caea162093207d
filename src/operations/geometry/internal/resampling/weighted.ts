// Resampling an image with alpha, with SIMD. Its stages pass on rows of weighted pixels.
import { createAlpha, type PixelImage } from '../../../../image/pixel-image';
import { withSimd, type Simd } from '../../../../kernels/simd';
import { hasAlpha, WeightedRows } from '../weighted-rows';
import { ROWS_AT_ONCE } from './plain';
import { isUnchanged, type Axis, type Plan } from './plan';
import { MAX_WIDTH, verticalStage, type Blend, type Stage } from './stages';
import { exactWeights } from './weights';

function blenderOf(simd: Simd, axis: Axis, lineBytes: number, isVertical: boolean): Blend {
  const { starts, values, taps } = exactWeights(axis);
  const [startsAt, weightsAt] = [simd.put(starts), simd.put(values)];
  const grouped = isVertical ? taps - (taps % ROWS_AT_ONCE) : 0;
  return (source, firstLine, target, first, count) => {
    const tables = [startsAt + 4 * first, weightsAt + 8 * taps * first] as const;
    simd.kernels.blendFloatLines(
      source,
      firstLine,
      target,
      lineBytes,
      count,
      ...tables,
      taps,
      grouped,
    );
  };
}

/** Each pixel of a row is a line. */
function horizontalStage(simd: Simd, input: Stage, axis: Axis): Stage {
  const pixelBytes = input.rowBytes / axis.from;
  const rowBytes = axis.to * pixelBytes;
  const blend = blenderOf(simd, axis, pixelBytes, false);
  const row = simd.reserve(input.rowBytes);
  return {
    rowBytes,
    produce(first, count, address) {
      for (let y = 0; y < count; y++) {
        input.produce(first + y, 1, row);
        blend(row, 0, address + y * rowBytes, 0, axis.to);
      }
    },
  };
}

/** False means that the plain loops must do the work. */
export function resampleWeighted(
  image: PixelImage,
  result: PixelImage,
  { horizontal, vertical, isVerticalFirst }: Plan,
  progress: (fraction: number) => void,
): boolean {
  if (!hasAlpha(image) || Math.max(horizontal.from, horizontal.to) > MAX_WIDTH) return false;
  return withSimd((simd) => {
    const alpha = createAlpha(result);
    const [source, target] = [image, { ...result, alpha }].map(
      (each) => new WeightedRows(simd, each),
    );
    let stage: Stage = {
      rowBytes: source.rowBytes,
      produce(first, count, address) {
        for (let y = 0; y < count; y++) source.load(first + y, address + y * source.rowBytes);
      },
    };
    for (const axis of isVerticalFirst ? [vertical, horizontal] : [horizontal, vertical]) {
      if (isUnchanged(axis)) continue;
      stage =
        axis === vertical
          ? verticalStage(
              simd,
              stage,
              exactWeights(axis),
              blenderOf(simd, axis, stage.rowBytes, true),
            )
          : horizontalStage(simd, stage, axis);
    }
    const row = simd.reserve(target.rowBytes);
    for (let y = 0; y < vertical.to; y++) {
      progress(y / vertical.to);
      stage.produce(y, 1, row);
      target.store(y, row);
    }
    result.alpha = alpha;
  });
}
