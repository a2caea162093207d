// A sliding minimum or maximum over a band that is padded above and below. Lengths and steps are in bytes.

/** `kind` has bit 0 set for the maximum, and bit 1 for 16-bit samples. */
function extremeOf(a: v128, b: v128, kind: i32): v128 {
  if (kind < 2) return kind === 0 ? i8x16.min_u(a, b) : i8x16.max_u(a, b);
  return kind === 2 ? i16x8.min_u(a, b) : i16x8.max_u(a, b);
}

function combineAs(kind: i32, target: usize, a: usize, b: usize, c: usize, length: i32): void {
  for (let i = 0; i < length; i += 16) {
    const first = inline.always(extremeOf(v128.load(a + i), v128.load(b + i), kind));
    v128.store(target + i, inline.always(extremeOf(first, v128.load(c + i), kind)));
  }
}

/** The extreme of three runs. `target` may be the first, if the others lie at or after it. */
function combine(kind: i32, target: usize, a: usize, b: usize, c: usize, length: i32): void {
  // Each kind gets a loop of its own, free of branches.
  if (kind === 0) inline.always(combineAs(0, target, a, b, c, length));
  else if (kind === 1) inline.always(combineAs(1, target, a, b, c, length));
  else if (kind === 2) inline.always(combineAs(2, target, a, b, c, length));
  else inline.always(combineAs(3, target, a, b, c, length));
}

/** Triples the reach of each sample of `line` in place, until it spans a window. */
function slideAcross(
  kind: i32,
  line: usize,
  results: usize,
  length: i32,
  step: i32,
  size: i32,
): void {
  const span = size * step;
  let reach = step;
  for (; 3 * reach < span; reach *= 3)
    combine(kind, line, line, line + reach, line + 2 * reach, length + span - 3 * reach);
  const last = span - reach;
  combine(kind, results, line, line + min(reach, last), line + last, length);
}

/** Fills bytes from the i32 addresses that `sources` lists. */
function gather(target: usize, sources: usize, length: i32): void {
  for (let i = 0; i < length; i++) store<u8>(target + i, load<u8>(load<u32>(sources + 4 * i)));
}

/**
 * Down the band, by van Herk's method: rows come in blocks as high as the window, so a window is the
 * tail of one block and the head of the next. `work` holds `areaHeight` + 1 rows, `workStride` apart:
 * the tails, then the growing head. Each resulting row goes into the middle of `line`, and gets its
 * left and right margins from the addresses in `margins`.
 */
export function slideExtreme(
  band: usize,
  results: usize,
  rows: i32,
  length: i32,
  step: i32,
  areaWidth: i32,
  areaHeight: i32,
  work: usize,
  workStride: i32,
  line: usize,
  margins: usize,
  kind: i32,
): void {
  const margin = (areaWidth >> 1) * step;
  const head = work + areaHeight * workStride;
  for (let top = 0; top < rows; top += areaHeight) {
    const block = band + top * length;
    for (let y = areaHeight - 1; y >= 0; y--) {
      const row = block + y * length;
      const tail = work + y * workStride;
      combine(kind, tail, row, row, y === areaHeight - 1 ? row : tail + workStride, length);
    }
    for (let y = 0; y < min(areaHeight, rows - top); y++) {
      const lastRow = block + (y + areaHeight - 1) * length;
      const tail = work + y * workStride;
      combine(kind, head, y === 0 ? lastRow : head, lastRow, lastRow, length);
      combine(kind, line + margin, tail, head, head, length);
      gather(line, margins, margin);
      gather(line + margin + length, margins + 4 * margin, margin);
      slideAcross(kind, line, results + (top + y) * length, length, step, areaWidth);
    }
  }
}
