// PNG's row filters, on bytes, modulo 256. A filtered row is its filter's number and then `length`
// bytes. Plain rows have 16 zeros before them, which stand for the pixels left of the picture.

const SUB = 1;
const UP = 2;
const AVERAGE = 3;
const PAETH = 4;

function distance(a: v128, b: v128): v128 {
  return v128.or(i8x16.sub_sat_u(a, b), i8x16.sub_sat_u(b, a));
}

/** Whichever of the three is nearest to left + up - corner. */
function paeth(left: v128, up: v128, corner: v128): v128 {
  const toLeft = inline.always(distance(up, corner));
  const toUp = inline.always(distance(left, corner));
  // Two steps from the corner in one direction lead furthest from it; else they partly cancel.
  const isSameWay = i8x16.eq(i8x16.ge_u(up, corner), i8x16.ge_u(left, corner));
  const toCorner = v128.or(isSameWay, inline.always(distance(toLeft, toUp)));
  const other = v128.bitselect(up, corner, i8x16.le_u(toUp, toCorner));
  return v128.bitselect(left, other, i8x16.le_u(toLeft, i8x16.min_u(toUp, toCorner)));
}

function predict(filter: i32, left: v128, up: v128, corner: v128): v128 {
  if (filter === PAETH) return inline.always(paeth(left, up, corner));
  if (filter === SUB) return left;
  if (filter === UP) return up;
  if (filter !== AVERAGE) return i8x16.splat(0);
  return i8x16.sub(i8x16.avgr_u(left, up), v128.and(v128.xor(left, up), i8x16.splat(1)));
}

/** A pixel at a time where each depends on the last; its spare lanes are overwritten by the next. */
export function pngUnfilter(
  filtered: usize,
  above: usize,
  row: usize,
  length: i32,
  pixelBytes: i32,
): void {
  const filter = <i32>load<u8>(filtered);
  const step = filter === 0 || filter === UP ? 16 : pixelBytes;
  let left = i8x16.splat(0);
  let corner = left;
  for (let at = 0; at < length; at += step) {
    const up = v128.load(above + at);
    left = i8x16.add(v128.load(filtered + at, 1), inline.always(predict(filter, left, up, corner)));
    v128.store(row + at, left);
    corner = up;
  }
}

function residue(filter: i32, above: usize, row: usize, pixelBytes: i32): v128 {
  const left = v128.load(row - pixelBytes);
  const corner = v128.load(above - pixelBytes);
  return i8x16.sub(v128.load(row), inline.always(predict(filter, left, v128.load(above), corner)));
}

/** The sum of the residues' sizes as signed bytes: the specification's guess at what deflates best. */
function costOf(filter: i32, above: usize, row: usize, length: i32, pixelBytes: i32): u32 {
  let sums = i32x4.splat(0);
  for (let at = 0; at < length; at += 16) {
    const sizes = i8x16.abs(inline.always(residue(filter, above + at, row + at, pixelBytes)));
    sums = i32x4.add(sums, i32x4.extadd_pairwise_i16x8_u(i16x8.extadd_pairwise_i8x16_u(sizes)));
  }
  const low = i32x4.extract_lane(sums, 0) + i32x4.extract_lane(sums, 1);
  return low + i32x4.extract_lane(sums, 2) + i32x4.extract_lane(sums, 3);
}

export function pngFilter(
  row: usize,
  above: usize,
  filtered: usize,
  length: i32,
  pixelBytes: i32,
): void {
  let best = 0;
  let lowest = u32.MAX_VALUE;
  for (let filter = 0; filter <= PAETH; filter++) {
    const cost = costOf(filter, above, row, length, pixelBytes);
    if (cost >= lowest) continue;
    best = filter;
    lowest = cost;
  }
  store<u8>(filtered, best);
  for (let at = 0; at < length; at += 16)
    v128.store(filtered + at, inline.always(residue(best, above + at, row + at, pixelBytes)), 1);
}
