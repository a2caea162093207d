// The most frequent 8-bit value in constant time, for windows up to 255×255. `columns` holds 256
// byte counts for each column of the padded tile, after one column that stays empty.

const COLUMN_BYTES = 256;
/** The window's 256 counts, as u16. */
const COUNTS = memory.data(512, 16);

/** Moves the counts of eight values from the `lost` column to the `gained` one, and gives them. */
function moveEight(value: usize, gained: usize, lost: usize): v128 {
  const change = i16x8.sub(v128.load8x8_u(gained + value), v128.load8x8_u(lost + value));
  const counts = i16x8.add(v128.load(COUNTS + 2 * value), change);
  v128.store(COUNTS + 2 * value, counts);
  return counts;
}

/** Gives the highest count, in every lane. */
function moveWindow(gained: usize, lost: usize): v128 {
  let most = i16x8.splat(0);
  for (let value: usize = 0; value < 256; value += 16) {
    const first = inline.always(moveEight(value, gained, lost));
    most = i16x8.max_u(most, i16x8.max_u(first, inline.always(moveEight(value + 8, gained, lost))));
  }
  most = i16x8.max_u(most, i32x4.shuffle(most, most, 2, 3, 0, 1));
  most = i16x8.max_u(most, i32x4.shuffle(most, most, 1, 0, 3, 2));
  return i16x8.max_u(most, i16x8.shuffle(most, most, 1, 0, 3, 2, 5, 4, 7, 6));
}

function firstValueCounted(times: v128): i32 {
  for (let value = 0; value < 256; value += 16) {
    const low = i16x8.eq(v128.load(COUNTS + 2 * value), times);
    const high = i16x8.eq(v128.load(COUNTS + 2 * value, 16), times);
    const matches = i8x16.bitmask(i8x16.narrow_i16x8_s(low, high));
    if (matches !== 0) return value + ctz(matches);
  }
  return unreachable();
}

/** Counts a row of one channel into the columns, `times` over. */
function countRow(columns: usize, row: usize, length: i32, step: i32, times: i32): void {
  for (let i = 0; i < length; i += step) {
    columns += COLUMN_BYTES;
    const count = columns + load<u8>(row + i);
    store<u8>(count, load<u8>(count) + times);
  }
}

/** One channel of a padded tile: `tile` and `results` point at its first sample. */
export function modeColumns(
  tile: usize,
  results: usize,
  rows: i32,
  width: i32,
  channels: i32,
  areaWidth: i32,
  areaHeight: i32,
  columns: usize,
): void {
  const stride = (width + areaWidth - 1) * channels;
  memory.fill(columns, 0, COLUMN_BYTES * (width + areaWidth));
  for (let y = 0; y < areaHeight - 1; y++)
    countRow(columns, tile + y * stride, stride, channels, 1);
  for (let y = 0; y < rows; y++) {
    countRow(columns, tile + (y + areaHeight - 1) * stride, stride, channels, 1);
    memory.fill(COUNTS, 0, 512);
    for (let x = 1; x < areaWidth; x++) moveWindow(columns + COLUMN_BYTES * x, columns);
    for (let x = 0; x < width; x++, results += channels) {
      const lost = columns + COLUMN_BYTES * x;
      const most = inline.always(moveWindow(lost + COLUMN_BYTES * areaWidth, lost));
      store<u8>(results, inline.always(firstValueCounted(most)));
    }
    countRow(columns, tile + y * stride, stride, channels, -1);
  }
}
