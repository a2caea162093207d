// Sums over 8-bit samples. Vectors cover the whole sixteens or eights, and a plain loop the rest.

function sumLanes(sums: v128): f64 {
  const pairs = i64x2.add(i64x2.extend_low_i32x4_s(sums), i64x2.extend_high_i32x4_s(sums));
  return f64(i64x2.extract_lane(pairs, 0) + i64x2.extract_lane(pairs, 1));
}

/** Σ |a − b|, for up to 2^24 samples. */
export function sumDifferences(first: usize, second: usize, count: i32): f64 {
  let sums = i32x4.splat(0);
  let i = 0;
  for (; i + 16 <= count; i += 16) {
    const a = v128.load(first + i);
    const b = v128.load(second + i);
    const gaps = v128.or(i8x16.sub_sat_u(a, b), i8x16.sub_sat_u(b, a));
    sums = i32x4.add(sums, i32x4.extadd_pairwise_i16x8_u(i16x8.extadd_pairwise_i8x16_u(gaps)));
  }
  let sum = sumLanes(sums);
  for (; i < count; i++) sum += abs(i32(load<u8>(first + i)) - i32(load<u8>(second + i)));
  return sum;
}

/** Squares reach 1020², so a lane holds the sum of this many pixels' with room to spare. */
const SQUARES_RUN = 4096;

/** Σ (left + right + up + down − 4 v)² over a window with a margin of one pixel all round. */
export function sumLaplacianSquares(window: usize, width: i32, height: i32): f64 {
  const stride = width + 2;
  let sum: f64 = 0;
  for (let y = 0; y < height; y++) {
    let at = window + (y + 1) * stride + 1;
    const end = at + width;
    while (at + 8 <= end) {
      let sums = i32x4.splat(0);
      for (const stop = min(end, at + SQUARES_RUN); at + 8 <= stop; at += 8) {
        const across = i16x8.add(v128.load8x8_u(at - 1), v128.load8x8_u(at + 1));
        const down = i16x8.add(v128.load8x8_u(at - stride), v128.load8x8_u(at + stride));
        const edge = i16x8.sub(i16x8.add(across, down), i16x8.shl(v128.load8x8_u(at), 2));
        sums = i32x4.add(sums, i32x4.dot_i16x8_s(edge, edge));
      }
      sum += sumLanes(sums);
    }
    for (; at < end; at++) {
      const across = i32(load<u8>(at - 1)) + i32(load<u8>(at + 1));
      const down = i32(load<u8>(at - stride)) + i32(load<u8>(at + stride));
      const edge = across + down - 4 * i32(load<u8>(at));
      sum += edge * edge;
    }
  }
  return sum;
}
