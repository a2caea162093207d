// ILBM stores a row as one row of bits for each plane, the lowest bit's first, the left pixel in a
// byte's highest bit. Up to eight planes make one channel.

export interface PlaneRow {
  /** The planes of this channel, one after another. */
  planes: Uint8Array;
  planeBytes: number;
  /** A byte a pixel, eight for each byte of a plane. */
  samples: DataView;
}

// Eight pixels by eight planes are a square of bits in two 32-bit halves, so changing between planes
// and samples is mirroring it on its diagonal: within 2×2 blocks, then of those, then of the 4×4 blocks.
function mirrorBlocks(half: number): number {
  let moved = (half ^ (half >>> 7)) & 0x00aa00aa;
  const pairs = half ^ moved ^ (moved << 7);
  moved = (pairs ^ (pairs >>> 14)) & 0x0000cccc;
  return pairs ^ moved ^ (moved << 14);
}

const upperHalf = (upper: number, lower: number): number =>
  (upper & 0xf0f0f0f0) | ((lower >>> 4) & 0x0f0f0f0f);
const lowerHalf = (upper: number, lower: number): number =>
  ((upper << 4) & 0xf0f0f0f0) | (lower & 0x0f0f0f0f);

export function planesToSamples({ planes, planeBytes, samples }: PlaneRow): void {
  for (let column = 0; column < planeBytes; column++) {
    let upper = 0;
    let lower = 0;
    for (let at = column, shift = 0; at < planes.length; at += planeBytes, shift += 8) {
      if (shift < 32) lower |= planes[at] << shift;
      else upper |= planes[at] << (shift - 32);
    }
    upper = mirrorBlocks(upper);
    lower = mirrorBlocks(lower);
    samples.setInt32(8 * column, upperHalf(upper, lower));
    samples.setInt32(8 * column + 4, lowerHalf(upper, lower));
  }
}

export function samplesToPlanes({ planes, planeBytes, samples }: PlaneRow): void {
  for (let column = 0; column < planeBytes; column++) {
    const left = mirrorBlocks(samples.getInt32(8 * column));
    const right = mirrorBlocks(samples.getInt32(8 * column + 4));
    const upper = upperHalf(left, right);
    const lower = lowerHalf(left, right);
    for (let at = column, shift = 0; at < planes.length; at += planeBytes, shift += 8)
      planes[at] = shift < 32 ? lower >> shift : upper >> (shift - 32);
  }
}

/** Room for the samples of one channel of a row, as bytes and as `PlaneRow` wants them. */
export function createLine(planeBytes: number): [Uint8Array, DataView] {
  const line = new Uint8Array(8 * planeBytes);
  return [line, new DataView(line.buffer)];
}
