// Weighted sums of lines of f32, for colour that is weighted by alpha. They are summed as f64 and
// in the order of the plain loops, which gives the same bits.
import { loadTwoFloats, storeTwoFloats } from './shared/doubles';

function weighted(floats: usize, weight: usize): v128 {
  return f64x2.mul(inline.always(loadTwoFloats(floats)), v128.load64_splat(weight));
}

function threeWeighted(floats: usize, lineBytes: usize, weights: usize): v128 {
  return f64x2.add(
    f64x2.add(
      inline.always(weighted(floats, weights)),
      inline.always(weighted(floats + lineBytes, weights + 8)),
    ),
    inline.always(weighted(floats + 2 * lineBytes, weights + 16)),
  );
}

/** As `blendLines`, with f64 weights. The first `groupedTaps` are added up in threes. */
export function blendFloatLines(
  source: usize,
  firstLine: i32,
  target: usize,
  lineBytes: usize,
  count: i32,
  starts: usize,
  weights: usize,
  taps: i32,
  groupedTaps: i32,
): void {
  for (let i = 0; i < count; i++, target += lineBytes, weights += 8 * taps) {
    const first = source + (load<i32>(starts + 4 * i) - firstLine) * lineBytes;
    const groupsEnd = weights + 8 * groupedTaps;
    const end = weights + 8 * taps;
    for (let x: usize = 0; x < lineBytes; x += 16) {
      let low = f64x2.splat(0);
      let high = low;
      let line = first + x;
      let weight = weights;
      for (; weight < groupsEnd; weight += 24, line += 3 * lineBytes) {
        low = f64x2.add(low, inline.always(threeWeighted(line, lineBytes, weight)));
        high = f64x2.add(high, inline.always(threeWeighted(line + 8, lineBytes, weight)));
      }
      for (; weight < end; weight += 8, line += lineBytes) {
        low = f64x2.add(low, inline.always(weighted(line, weight)));
        high = f64x2.add(high, inline.always(weighted(line + 8, weight)));
      }
      inline.always(storeTwoFloats(target + x, low));
      inline.always(storeTwoFloats(target + x + 8, high));
    }
  }
}

/** Moves a row to the right by `part` of a pixel. `source` has one more pixel before it. */
export function shiftFloats(
  source: usize,
  target: usize,
  bytes: usize,
  pixelBytes: usize,
  part: f64,
): void {
  const parts = f64x2.splat(part);
  for (let x: usize = 0; x < bytes; x += 8) {
    const here = inline.always(loadTwoFloats(source + x));
    const gap = f64x2.sub(inline.always(loadTwoFloats(source + x - pixelBytes)), here);
    inline.always(storeTwoFloats(target + x, f64x2.add(here, f64x2.mul(parts, gap))));
  }
}
