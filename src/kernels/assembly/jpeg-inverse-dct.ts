// From JPEG coefficients to samples: each block gives 1, 2, 4 or 8 of them along each axis.
//
// A basis is four vectors, for the frequencies (0, 2), (4, 6), (1, 3) and (5, 7). Lane n of each has
// their two weights in sample n, times 2^13·√8. Mirrored samples differ only in the odd half's sign.
import { BLOCK_BYTES } from './jpeg/blocks';
import { narrowShifted, pairHigh, pairLow, weighPairs } from './jpeg/pairs';

/** Between the passes, values keep two bits of fraction. */
const COLUMN_SHIFT = 11;
const ROW_SHIFT = 18;
// In memory, because V8 builds a vector constant anew at each use, and a load is quicker.
const COLUMN_ROUNDER = memory.data<i32>([1 << (COLUMN_SHIFT - 1)]);
const ROW_ROUNDER = memory.data<i32>([(128 << ROW_SHIFT) + (1 << (ROW_SHIFT - 1))]);

function isFlat(block: usize): bool {
  const first = i16x8.replace_lane(v128.load(block), 0, 0);
  const upper = v128.or(
    v128.or(first, v128.load(block, 16)),
    v128.or(v128.load(block, 32), v128.load(block, 48)),
  );
  const lower = v128.or(
    v128.or(v128.load(block, 64), v128.load(block, 80)),
    v128.or(v128.load(block, 96), v128.load(block, 112)),
  );
  return !v128.any_true(v128.or(upper, lower));
}

function fillFlat(block: usize, steps: usize, target: usize, stride: usize, height: u32): void {
  const dc = (load<i16>(block) as i32) * (load<u16>(steps) as i32);
  const level = min(max(((dc + 4) >> 3) + 128, 0), 255) as u64;
  for (let y: u32 = 0; y < height; y++)
    store<u64>(target + y * stride, level * (u64.MAX_VALUE / 255));
}

function dequantized(block: usize, steps: usize, row: usize): v128 {
  return i16x8.mul(v128.load(block + 16 * row), v128.load(steps + 16 * row));
}

/** The samples of a row of frequencies, as i16. Unless `isWide`, only the first four count. */
function transformRow(row: v128, basis: usize, isWide: bool): v128 {
  const even = i32x4.add(
    weighPairs(
      i32x4.shuffle(row, row, 0, 0, 0, 0),
      v128.load(basis),
      i32x4.shuffle(row, row, 1, 1, 1, 1),
      v128.load(basis, 16),
    ),
    v128.load32_splat(ROW_ROUNDER),
  );
  const odd = weighPairs(
    i32x4.shuffle(row, row, 2, 2, 2, 2),
    v128.load(basis, 32),
    i32x4.shuffle(row, row, 3, 3, 3, 3),
    v128.load(basis, 48),
  );
  const left = i32x4.add(even, odd);
  if (!isWide) return inline.always(narrowShifted(left, left, ROW_SHIFT));
  const right = i32x4.sub(even, odd);
  return inline.always(narrowShifted(left, i32x4.shuffle(right, right, 3, 2, 1, 0), ROW_SHIFT));
}

function transformBlock(
  block: usize,
  steps: usize,
  target: usize,
  stride: usize,
  rowBasis: usize,
  isWide: bool,
  columnBasis: usize,
  height: u32,
): void {
  const row0 = inline.always(dequantized(block, steps, 0));
  const row2 = inline.always(dequantized(block, steps, 2));
  const low02 = pairLow(row0, row2);
  const high02 = pairHigh(row0, row2);
  const row4 = inline.always(dequantized(block, steps, 4));
  const row6 = inline.always(dequantized(block, steps, 6));
  const low46 = pairLow(row4, row6);
  const high46 = pairHigh(row4, row6);
  const row1 = inline.always(dequantized(block, steps, 1));
  const row3 = inline.always(dequantized(block, steps, 3));
  const low13 = pairLow(row1, row3);
  const high13 = pairHigh(row1, row3);
  const row5 = inline.always(dequantized(block, steps, 5));
  const row7 = inline.always(dequantized(block, steps, 7));
  const low57 = pairLow(row5, row7);
  const high57 = pairHigh(row5, row7);

  let upper = target;
  let lower = target + (height - 1) * stride;
  let weights = columnBasis;
  do {
    const rounder = v128.load32_splat(COLUMN_ROUNDER);
    const weights02 = v128.load32_splat(weights);
    const weights46 = v128.load32_splat(weights, 16);
    const evenLow = i32x4.add(weighPairs(low02, weights02, low46, weights46), rounder);
    const evenHigh = i32x4.add(weighPairs(high02, weights02, high46, weights46), rounder);
    const weights13 = v128.load32_splat(weights, 32);
    const weights57 = v128.load32_splat(weights, 48);
    const oddLow = weighPairs(low13, weights13, low57, weights57);
    const oddHigh = weighPairs(high13, weights13, high57, weights57);
    const above = inline.always(
      narrowShifted(i32x4.add(evenLow, oddLow), i32x4.add(evenHigh, oddHigh), COLUMN_SHIFT),
    );
    const below = inline.always(
      narrowShifted(i32x4.sub(evenLow, oddLow), i32x4.sub(evenHigh, oddHigh), COLUMN_SHIFT),
    );
    const samples = i8x16.narrow_i16x8_u(
      inline.always(transformRow(above, rowBasis, isWide)),
      inline.always(transformRow(below, rowBasis, isWide)),
    );
    v128.store64_lane(upper, samples, 0);
    v128.store64_lane(lower, samples, 1);
    upper += stride;
    lower -= stride;
    weights += 4;
  } while (upper < lower);
}

/** A row of `count` blocks, each to `width` by `height` samples. `steps` is a block of quantization steps. */
export function jpegInverseDct(
  blocks: usize,
  count: u32,
  steps: usize,
  target: usize,
  stride: usize,
  rowBasis: usize,
  width: u32,
  columnBasis: usize,
  height: u32,
): void {
  const end = blocks + count * BLOCK_BYTES;
  for (let block = blocks; block < end; block += BLOCK_BYTES, target += width) {
    if (width * height === 1 || inline.always(isFlat(block)))
      inline.always(fillFlat(block, steps, target, stride, height));
    else if (width === 8)
      inline.always(
        transformBlock(block, steps, target, stride, rowBasis, true, columnBasis, height),
      );
    else
      inline.always(
        transformBlock(block, steps, target, stride, rowBasis, false, columnBasis, height),
      );
  }
}
