// Saving with the outcome of a plain write: the same permissions apply, and the file keeps its owner,
// group, mode and links. Where that allows it, the file is also replaced in one step.
import { randomBytes } from 'node:crypto';
import { constants, type Stats } from 'node:fs';
import {
  mkdir,
  open,
  readlink,
  realpath,
  rename,
  rm,
  stat,
  type FileHandle,
} from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import { throwIfAborted } from '../errors';
import { asIo, checkIsFile, codeOf } from './io-error';

/** The folder takes no new file, the owner cannot be kept, or the file is a mount point. */
const CANNOT_REPLACE = ['EACCES', 'EPERM', 'EROFS', 'EBUSY', 'EXDEV', 'EINVAL', 'ENOTSUP'];
/** As in Linux. */
const MOST_LINKS = 40;

/** The end of a chain of symbolic links. Unlike `realpath`, it need not exist. */
async function followLinks(start: string): Promise<string> {
  let path = start;
  for (let i = 0; i < MOST_LINKS; i++) {
    const link = await readlink(path).catch(() => undefined);
    if (link === undefined) return path;
    path = resolve(await realpath(dirname(path)), link);
  }
  throw Object.assign(new Error('too many links'), { code: 'ELOOP' });
}

// Node's own recursive mkdir never returns where the parent exists and still answers ENOENT, as in /proc.
async function makeFolder(path: string): Promise<void> {
  if (dirname(path) === path || (await stat(path).catch(() => undefined))) return;
  await makeFolder(dirname(path));
  await mkdir(path).catch((error) => {
    if (codeOf(error) !== 'EEXIST') throw error;
  });
}

/** Hidden, and short enough for any file system however long the target's name is. */
function temporaryNameBeside(target: string): string {
  const name = `.${basename(target).slice(0, 40)}.${randomBytes(6).toString('hex')}.tmp`;
  return join(dirname(target), name);
}

async function copyPermissions(file: FileHandle, old: Stats): Promise<void> {
  const { uid, gid } = await file.stat();
  if (uid !== old.uid || gid !== old.gid) await file.chown(old.uid, old.gid);
  // Some file systems, FAT among them, have no modes to keep.
  await file.chmod(old.mode).catch(() => undefined);
}

/**
 * Writes beside the file and renames, so that a crash or a full disk leaves the old file whole.
 * False if the `old` file cannot be replaced, and must be written into.
 */
async function replace(
  target: string,
  bytes: Buffer,
  signal?: AbortSignal,
  old?: Stats,
): Promise<boolean> {
  const refused = (error: unknown): false => {
    if (old && CANNOT_REPLACE.includes(codeOf(error))) return false;
    throw error;
  };
  const temporary = temporaryNameBeside(target);
  const file = await open(temporary, 'wx', old ? old.mode & 0o700 : 0o666).catch(refused);
  if (!file) return false;
  let isRenamed = false;
  try {
    if (old && (await copyPermissions(file, old).catch(refused)) === false) return false;
    await file.writeFile(bytes, { signal });
    await file.sync();
    await file.close();
    isRenamed = await rename(temporary, target).then(() => true, refused);
    return isRenamed;
  } finally {
    if (!isRenamed) await file.close().finally(() => rm(temporary, { force: true }));
  }
}

export async function writeAt(file: FileHandle, bytes: Buffer, position: number): Promise<void> {
  for (let done = 0; done < bytes.length;)
    done += (await file.write(bytes, done, bytes.length - done, position + done)).bytesWritten;
}

/** The file grows first, so that a full disk shows before any old byte is lost. */
async function overwrite(file: FileHandle, bytes: Buffer, oldSize: number): Promise<void> {
  try {
    await writeAt(file, bytes.subarray(oldSize), oldSize);
  } catch (error) {
    await file.truncate(oldSize);
    throw error;
  }
  await writeAt(file, bytes.subarray(0, oldSize), 0);
  await file.truncate(bytes.length);
  await file.sync();
}

export function writePath(path: string, bytes: Buffer, signal?: AbortSignal): Promise<void> {
  return asIo(`write ${path}`, signal, async () => {
    const target = await followLinks(path);
    const old = await stat(target).catch(() => undefined);
    if (!old) {
      await makeFolder(dirname(target));
      await replace(target, bytes, signal);
      return;
    }
    checkIsFile(old);
    // A rename asks only the folder's permission, and would replace a read-only file.
    await (await open(target, constants.O_WRONLY)).close();
    const hasHardLinks = old.nlink > 1;
    if (!hasHardLinks && (await replace(target, bytes, signal, old))) return;
    throwIfAborted(signal);
    const file = await open(target, constants.O_WRONLY);
    await overwrite(file, bytes, old.size).finally(() => file.close());
  });
}
