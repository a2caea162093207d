import { randomBytes } from 'node:crypto';
import type { Stats } from 'node:fs';
import {
  mkdir,
  open,
  readFile,
  realpath,
  rename,
  rm,
  stat,
  type FileHandle,
} from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { addAbortSignal, Readable, type Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { describe, messageOf, PixelwireError, throwIfAborted } from '../errors';
import { toBuffer } from '../image/bytes';
import { recognizeFile } from '../image/input';
import { checkJobBytes } from '../limits';

/** A file's bytes, base64 or a data URL, a path, or a stream. A bare string is never a path. */
export type ByteSource =
  Uint8Array | ArrayBuffer | string | { path: string } | AsyncIterable<Uint8Array>;
export type ByteTarget = { path: string } | Writable;

const REASONS: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EROFS: 'the file system is read-only',
  ENOTDIR: 'a part of the path is not a folder',
  EEXIST: 'a part of the path is not a folder',
};

/** Turns a system's error into `PW_IO`: "cannot <action>: <reason>". */
async function asIo<T>(
  action: string,
  signal: AbortSignal | undefined,
  work: () => Promise<T>,
): Promise<T> {
  try {
    return await work();
  } catch (error) {
    throwIfAborted(signal);
    if (error instanceof PixelwireError) throw error;
    const { code = '' } = Object(error) as NodeJS.ErrnoException;
    const reason = REASONS[code] ? `${REASONS[code]} (${code})` : messageOf(error);
    throw new PixelwireError('PW_IO', `cannot ${action}: ${reason}`, { cause: error });
  }
}

// A device or a pipe might never end, and renaming over one would replace it.
function checkIsFile(stats: Stats): void {
  if (!stats.isFile())
    throw new Error(stats.isDirectory() ? 'it is a folder' : 'it is not a regular file');
}

export function readPath(path: string, signal?: AbortSignal): Promise<Buffer> {
  return asIo(`read ${path}`, signal, async () => {
    const stats = await stat(path);
    checkIsFile(stats);
    checkJobBytes(stats.size, `reading ${path}`);
    return readFile(path, { signal });
  });
}

/** Hidden, and short enough for any file system however long the target's name is. */
function temporaryNameBeside(target: string): string {
  const name = `.${basename(target).slice(0, 40)}.${randomBytes(6).toString('hex')}.tmp`;
  return join(dirname(target), name);
}

/** Puts the bytes on the disk, with the mode of the `old` file that they are to replace. */
async function fill(
  file: FileHandle,
  bytes: Buffer,
  old?: Stats,
  signal?: AbortSignal,
): Promise<void> {
  await file.writeFile(bytes, { signal });
  // Some file systems, FAT among them, have no modes to keep.
  if (old) await file.chmod(old.mode).catch(() => undefined);
  await file.sync();
}

/** Writes beside the file and renames, so that a crash or a full disk leaves the old file whole. */
export function writePath(path: string, bytes: Buffer, signal?: AbortSignal): Promise<void> {
  return asIo(`write ${path}`, signal, async () => {
    const target = await realpath(path).catch(() => path);
    const old = await stat(target).catch(() => undefined);
    if (old) checkIsFile(old);
    else await makeFolder(dirname(target));
    const temporary = temporaryNameBeside(target);
    const file = await open(temporary, 'wx');
    try {
      await fill(file, bytes, old, signal).finally(() => file.close());
      await rename(temporary, target);
    } catch (error) {
      await rm(temporary, { force: true });
      throw error;
    }
  });
}

// Node's own recursive mkdir never returns where the parent exists and still answers ENOENT, as in /proc.
async function makeFolder(path: string): Promise<void> {
  if (dirname(path) === path || (await stat(path).catch(() => undefined))) return;
  await makeFolder(dirname(path));
  await mkdir(path).catch((error: NodeJS.ErrnoException) => {
    if (error.code !== 'EEXIST') throw error;
  });
}

function readStream(stream: AsyncIterable<unknown>, signal?: AbortSignal): Promise<Buffer> {
  return asIo('read the stream', signal, async () => {
    const chunks: Buffer[] = [];
    let length = 0;
    const readable = stream instanceof Readable ? stream : Readable.from(stream);
    for await (const chunk of signal ? addAbortSignal(signal, readable) : readable) {
      const bytes = toBuffer(chunk);
      if (!bytes)
        throw new PixelwireError('PW_INPUT', `expected a stream of bytes, got ${describe(chunk)}`);
      checkJobBytes((length += bytes.length), 'reading this stream');
      chunks.push(bytes);
    }
    return Buffer.concat(chunks);
  });
}

export async function readSource(source: ByteSource, signal?: AbortSignal): Promise<Buffer> {
  const bytes = recognizeFile(source);
  if (bytes) return bytes;
  const given = Object(source);
  if (Symbol.asyncIterator in given) return readStream(given, signal);
  if (typeof given.path === 'string') return readPath(given.path, signal);
  throw new PixelwireError(
    'PW_INPUT',
    `expected an image file as bytes, base64, a data URL, a stream or {path}, got ${describe(source)}`,
  );
}

/** A stream is ended after the bytes. */
export function writeTarget(
  target: ByteTarget,
  bytes: Buffer,
  signal?: AbortSignal,
): Promise<void> {
  if (!('write' in target)) return writePath(target.path, bytes, signal);
  return asIo('write the stream', signal, () =>
    pipeline(Readable.from([bytes]), target, { signal }),
  );
}
