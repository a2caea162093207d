// Runs a program of the user's, such as ffmpeg, with no shell.
import { spawn } from 'node:child_process';
import type { Readable, Writable } from 'node:stream';
import { abortError, PixelwireError, throwIfAborted } from '../errors';

const HOW_TO_INSTALL: Readonly<Record<string, string | undefined>> = {
  ffmpeg:
    'Install it with "sudo apt install ffmpeg" on Debian, Ubuntu or Raspberry Pi OS, with "apk add ffmpeg" in the Node-RED Docker image, or from ffmpeg.org.',
  'rpicam-vid': 'Install it with "sudo apt install rpicam-apps" on Raspberry Pi OS.',
};
const KEPT_ERROR_CHARACTERS = 4096;

export interface Ending {
  /** The exit code, or the name of the signal that ended it. */
  code: number | string;
  /** The last whole lines of its standard error. They may quote its arguments, and so a password. */
  stderr: string;
}

export interface Program {
  stdin: Writable;
  /** Must be read or resumed, or the program stops when the pipe is full. */
  stdout: Readable;
  /** Settles once the process is gone. Rejects if it could not start (`PW_IO`) or was aborted. */
  ended: Promise<Ending>;
}

function startError(name: string, error: NodeJS.ErrnoException): PixelwireError {
  const problem =
    error.code === 'ENOENT'
      ? `the program ${name} is not installed, or is not on the PATH. ${HOW_TO_INSTALL[name] ?? ''}`
      : `the program ${name} cannot be started (${error.code})`;
  // The error of spawn() lists the arguments, so it is not kept as the cause.
  return new PixelwireError('PW_IO', problem.trim(), { cause: error.code });
}

/** Whether `ended` was rejected because there is no such program. */
export function isMissingProgram(error: unknown): boolean {
  return error instanceof PixelwireError && error.cause === 'ENOENT';
}

/** Starts a program from the PATH. An abort kills it, since one that hangs ignores a request to end. */
export function startProgram(name: string, args: readonly string[], signal: AbortSignal): Program {
  throwIfAborted(signal);
  const child = spawn(name, args, { windowsHide: true });
  let stderr = '';
  child.stderr.setEncoding('utf8').on('data', (text: string) => {
    stderr += text;
    if (stderr.length > KEPT_ERROR_CHARACTERS)
      stderr = stderr.slice(-KEPT_ERROR_CHARACTERS).replace(/^.*\n?/, '');
  });
  // A program that ends early breaks the pipe, and `ended` tells why.
  child.stdin.on('error', () => undefined);

  const kill = (): void => {
    child.kill('SIGKILL');
    // If it is a script, its own children may keep the pipes open.
    for (const pipe of child.stdio) pipe?.destroy();
  };
  signal.addEventListener('abort', kill);
  const ended = new Promise<Ending>((resolve, reject) => {
    child.on('error', (error) => reject(startError(name, error)));
    child.on('close', (code, killedBy) => {
      if (signal.aborted) reject(abortError(signal));
      else resolve({ code: code ?? String(killedBy), stderr: stderr.trim() });
    });
  }).finally(() => signal.removeEventListener('abort', kill));
  // The caller may still be reading the output when this rejects.
  ended.catch(() => undefined);
  return { stdin: child.stdin, stdout: child.stdout, ended };
}
