// Measures the detail in JPEG blocks that a reduced decode would lose. `codecs/jpeg/kernels/detail.ts` explains.
import { BLOCK_BYTES } from './jpeg/blocks';

/** A DC value reaches this at black and at white. */
const DC_LIMIT: f32 = 1024;
/** Ripples reach about this many times as far as their root mean square. */
const CREST: f32 = 3;
/** Ripples that are cut off at black or white no longer cancel out, so they count more. */
const CLIPPING_PENALTY: f32 = 3;

function squaresOfRow(block: usize, weights: usize, row: usize): v128 {
  const weighted = i16x8.mul(v128.load(block + 16 * row), v128.load(weights + 16 * row));
  return i32x4.dot_i16x8_s(weighted, weighted);
}

function squaresOfBlock(block: usize, weights: usize): f32 {
  let sums = i32x4.splat(0);
  for (let row: usize = 0; row < 8; row += 4) {
    sums = i32x4.add(sums, inline.always(squaresOfRow(block, weights, row)));
    sums = i32x4.add(sums, inline.always(squaresOfRow(block, weights, row + 1)));
    sums = i32x4.add(sums, inline.always(squaresOfRow(block, weights, row + 2)));
    sums = i32x4.add(sums, inline.always(squaresOfRow(block, weights, row + 3)));
  }
  sums = i32x4.add(sums, i32x4.shuffle(sums, sums, 2, 3, 0, 1));
  return (i32x4.extract_lane(sums, 0) + i32x4.extract_lane(sums, 1)) as u32 as f32;
}

/**
 * For a row of blocks: the squares of their coefficients times `weights`, a block of i16 with
 * `weightScale` for 1; and `edgeWeight` times the squared steps between neighbours' DC values.
 * `above` has an f32 for each block, and keeps its DC value for the next row.
 */
export function jpegMeasureDetail(
  blocks: usize,
  count: u32,
  weights: usize,
  weightScale: f32,
  dcStep: f32,
  above: usize,
  isFirstRow: bool,
  edgeWeight: f32,
): f32 {
  const end = blocks + count * BLOCK_BYTES;
  const unit: f32 = 1 / (weightScale * weightScale);
  let left = dcStep * (load<i16>(blocks) as f32);
  let total: f32 = 0;
  for (let block = blocks; block < end; block += BLOCK_BYTES, above += 4) {
    const dc = dcStep * (load<i16>(block) as f32);
    const across = dc - left;
    const down: f32 = isFirstRow ? 0 : dc - load<f32>(above);
    store<f32>(above, (left = dc));
    const squares = unit * inline.always(squaresOfBlock(block, weights));
    const headroom = DC_LIMIT - abs(dc);
    const penalty: f32 = CREST * CREST * squares > headroom * headroom ? CLIPPING_PENALTY : 1;
    total += penalty * squares + edgeWeight * (across * across + down * down);
  }
  return total;
}
