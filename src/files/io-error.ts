import type { Stats } from 'node:fs';
import { messageOf, PixelwireError, throwIfAborted } from '../errors';

const REASONS: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EROFS: 'the file system is read-only',
  ENOTDIR: 'a part of the path is not a folder',
  EEXIST: 'a part of the path is not a folder',
  ELOOP: 'its symbolic links form a loop',
  EBADF: 'it is closed, or was not opened for this',
};

export const codeOf = (error: unknown): string =>
  (Object(error) as NodeJS.ErrnoException).code ?? '';

/** Turns a system's error into `PW_IO`: "cannot <action>: <reason>". */
export async function asIo<T>(
  action: string,
  signal: AbortSignal | undefined,
  work: () => Promise<T>,
): Promise<T> {
  try {
    return await work();
  } catch (error) {
    throwIfAborted(signal);
    if (error instanceof PixelwireError) throw error;
    const code = codeOf(error);
    const reason = REASONS[code] ? `${REASONS[code]} (${code})` : messageOf(error);
    throw new PixelwireError('PW_IO', `cannot ${action}: ${reason}`, { cause: error });
  }
}

// A device or a pipe might never end, and renaming over one would replace it.
export function checkIsFile(stats: Stats): void {
  if (!stats.isFile())
    throw new Error(stats.isDirectory() ? 'it is a folder' : 'it is not a regular file');
}
