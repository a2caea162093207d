import { constants, inflateSync } from 'node:zlib';
import { damaged } from '../codec';

const MAX_DEFLATE_RATIO = 1032;

/** Inflates a zlib stream, or as much as there is of one cut short. It stops, with an error, past `limit` bytes. */
export function inflateAtMost(data: Uint8Array, limit: number, format: string): Buffer {
  // One chunk for all of it spares joining the pieces.
  const chunkSize = Math.min(limit, MAX_DEFLATE_RATIO * data.length) + constants.Z_MIN_CHUNK;
  try {
    return inflateSync(data, {
      maxOutputLength: limit,
      chunkSize,
      finishFlush: constants.Z_SYNC_FLUSH,
    });
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException;
    if (code === 'ERR_BUFFER_TOO_LARGE')
      throw damaged(format, "its data inflates past the picture's size");
    throw code.startsWith('Z_') ? damaged(format, `its data does not inflate (${message})`) : error;
  }
}
