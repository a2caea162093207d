import { constants, inflateSync } from 'node:zlib';
import { damaged } from '../codec';

/** Inflates a zlib stream, or as much as there is of one cut short. It stops, with an error, past `limit` bytes. */
export function inflateAtMost(data: Uint8Array, limit: number, format: string): Buffer {
  try {
    return inflateSync(data, { maxOutputLength: limit, finishFlush: constants.Z_SYNC_FLUSH });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ERR_BUFFER_TOO_LARGE') throw error;
    throw damaged(format, "its data inflates past the picture's size");
  }
}
