// Where the bytes of a file come from and go to.
import { readFile, stat, type FileHandle } from 'node:fs/promises';
import { addAbortSignal, Readable, type Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { describe, PixelwireError, throwIfAborted } from '../errors';
import { toBuffer } from '../image/bytes';
import { recognizeFile } from '../image/input';
import { checkJobBytes } from '../limits';
import { asIo, checkIsFile } from './io-error';
import { writeAt, writePath } from './write-path';

export { writePath };

/** A file's bytes, base64 or a data URL, a path, an open file, or a stream. A bare string is never a path. */
export type ByteSource =
  Uint8Array | ArrayBuffer | string | { path: string } | FileHandle | AsyncIterable<Uint8Array>;
export type ByteTarget = { path: string } | FileHandle | Writable;

function isFileHandle(value: unknown): value is FileHandle {
  const { fd, stat } = Object(value);
  return typeof fd === 'number' && typeof stat === 'function';
}

/** A file on disk may hold base64 too. */
const unwrapped = (bytes: Buffer): Buffer => recognizeFile(bytes) ?? bytes;

export function readPath(path: string, signal?: AbortSignal): Promise<Buffer> {
  return asIo(`read ${path}`, signal, async () => {
    const stats = await stat(path);
    checkIsFile(stats);
    checkJobBytes(stats.size, `reading ${path}`);
    return unwrapped(await readFile(path, { signal }));
  });
}

/** The whole file, wherever the handle's position is. That position stays, and the handle stays open. */
function readHandle(file: FileHandle, signal?: AbortSignal): Promise<Buffer> {
  return asIo('read the file handle', signal, async () => {
    const stats = await file.stat();
    checkIsFile(stats);
    checkJobBytes(stats.size, 'reading this file handle');
    const bytes = Buffer.alloc(stats.size);
    let length = 0;
    while (length < bytes.length) {
      throwIfAborted(signal);
      const { bytesRead } = await file.read(bytes, length, bytes.length - length, length);
      if (bytesRead === 0) break;
      length += bytesRead;
    }
    return unwrapped(bytes.subarray(0, length));
  });
}

/** The bytes replace what the file held, and the handle stays open. */
function writeHandle(file: FileHandle, bytes: Buffer, signal?: AbortSignal): Promise<void> {
  return asIo('write the file handle', signal, async () => {
    throwIfAborted(signal);
    if (!(await file.stat()).isFile()) return file.writeFile(bytes, { signal });
    // Of the two, a write names the cause if the handle is for reading only.
    await writeAt(file, bytes.subarray(0, 1), 0);
    await file.truncate(0);
    await writeAt(file, bytes, 0);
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
    return unwrapped(Buffer.concat(chunks));
  });
}

export async function readSource(source: ByteSource, signal?: AbortSignal): Promise<Buffer> {
  const bytes = recognizeFile(source);
  if (bytes) return bytes;
  const given = Object(source);
  if (isFileHandle(source)) return readHandle(source, signal);
  if (Symbol.asyncIterator in given) return readStream(given, signal);
  if (typeof given.path === 'string') return readPath(given.path, signal);
  throw new PixelwireError(
    'PW_INPUT',
    `expected an image file as bytes, base64, a data URL, a stream, a FileHandle or {path}, got ${describe(source)}`,
  );
}

/** A stream is ended after the bytes. */
export function writeTarget(
  target: ByteTarget,
  bytes: Buffer,
  signal?: AbortSignal,
): Promise<void> {
  if (isFileHandle(target)) return writeHandle(target, bytes, signal);
  if (!('write' in target)) return writePath(target.path, bytes, signal);
  return asIo('write the stream', signal, () =>
    pipeline(Readable.from([bytes]), target, { signal }),
  );
}
