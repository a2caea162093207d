// The commands that make a receipt printer print rows of dots.
import { PixelwireError } from '../../../../errors';

/** `GS v 0` at full density. The bytes of a row and the number of rows follow, low byte first. */
const RASTER_IMAGE = [0x1d, 0x76, 0x30, 0];
/** `ESC d 6` moves the last row past the blade, and `GS V 0` cuts. */
const FEED_AND_CUT = [0x1b, 0x64, 6, 0x1d, 0x56, 0];
/** A printer limits the height of one command, so a long picture is sent as several. */
const BAND_ROWS = 960;
const MOST_ROW_BYTES = 0xffff;

/** In `rows`, a set bit is a black dot. */
export function escposCommands(rows: Buffer, height: number, cut: boolean): Buffer {
  const rowBytes = rows.length / height;
  if (rowBytes > MOST_ROW_BYTES) {
    throw new PixelwireError(
      'PW_INPUT',
      `an image for ESC/POS can be at most ${8 * MOST_ROW_BYTES} pixels wide`,
    );
  }
  const parts: Uint8Array[] = [];
  for (let top = 0; top < height; top += BAND_ROWS) {
    const count = Math.min(BAND_ROWS, height - top);
    parts.push(
      Uint8Array.of(...RASTER_IMAGE, rowBytes, rowBytes >> 8, count, count >> 8),
      rows.subarray(top * rowBytes, (top + count) * rowBytes),
    );
  }
  if (cut) parts.push(Uint8Array.from(FEED_AND_CUT));
  return Buffer.concat(parts);
}
