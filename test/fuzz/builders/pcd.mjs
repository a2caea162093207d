const SECTOR_BYTES = 2048;
const RENDITIONS = [
  [4, 192],
  [23, 384],
  [96, 768],
];

/** The samples of every rendition at (x, y). Chroma is shared by blocks of 2×2. */
export const yccAt = (x, y) => [(x + 3 * y) & 255, (100 + (x >> 1)) & 255, (90 + (y >> 1)) & 255];

export function buildPcd({ quarterTurns = 0 } = {}) {
  const file = Buffer.alloc(384 * SECTOR_BYTES).fill(0xff, 0, 32);
  file.write('PCD_IPI', SECTOR_BYTES);
  file[0xe02] = quarterTurns;
  for (const [sector, width] of RENDITIONS) {
    let at = sector * SECTOR_BYTES;
    for (let y = 0; y < (2 * width) / 3; y += 2) {
      for (const row of [y, y + 1]) for (let x = 0; x < width; x++) file[at++] = yccAt(x, row)[0];
      for (const c of [1, 2]) for (let x = 0; x < width; x += 2) file[at++] = yccAt(x, y)[c];
    }
  }
  return file;
}

export const samples = { landscape: buildPcd() };
