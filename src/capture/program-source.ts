// A camera that is read through ffmpeg or rpicam-vid.
import { throwIfAborted } from '../errors';
import { isMissingProgram, startProgram, type Ending } from '../files/program';
import { MjpegSplitter } from '../operations/camera/internal/mjpeg-splitter';
import { inline } from '../runner/inline';
import type { Login } from './address';
import type { Command } from './commands';
import { redact } from './redact';
import { outage, type Capture, type Source } from './source';

/** By what the program wrote. The first match holds. */
const CAUSES: [RegExp, string, string][] = [
  [/\b401 Unauthorized/i, '401 Unauthorized from', 'Check the user name and the password.'],
  [/\b404 (Stream )?Not Found/i, '404 Not Found from', 'Check the path in the URL.'],
  [/Connection refused/, 'connection refused by', 'Check the port, and that the camera is on.'],
  [/No such file or directory/, 'there is no device', 'Check that the camera is plugged in.'],
  [
    /Permission denied/,
    'permission denied for',
    'Add the user that runs Node-RED to the group "video".',
  ],
  [/resource busy/, 'another program is using', 'Only one can read it at a time.'],
];

function explain(program: string, place: string, { code, stderr }: Ending, login?: Login): Error {
  const known = CAUSES.find(([pattern]) => pattern.test(stderr));
  if (known) return outage(`${known[1]} ${place}. ${known[2]}`);
  if (code === 0) return outage(`the stream was ended by ${place}`);
  const lastWords = stderr
    .split(/\s*\n\s*/)
    .slice(-2)
    .join(' ')
    .replace(/\[\S+ @ \w+\] /g, '');
  const words = lastWords && `: ${redact(lastWords, login)}`;
  return outage(`${program} stopped reading ${place} (${code})${words}`);
}

async function* framesOf(
  [name, ...args]: Command,
  signal: AbortSignal,
): AsyncGenerator<Capture, Ending> {
  const stop = new AbortController();
  const abort = (): void => stop.abort();
  throwIfAborted(signal);
  const { stdin, stdout, ended } = startProgram(name, args, stop.signal);
  signal.addEventListener('abort', abort);
  stdin.end();
  try {
    const splitter = new MjpegSplitter();
    for await (const chunk of stdout)
      for (const jpeg of await inline(() => splitter.push(chunk))) yield { jpeg, isPolled: false };
    return await ended;
  } finally {
    signal.removeEventListener('abort', abort);
    abort();
    // A device is free for the next process only when this one is gone.
    await ended.catch(() => undefined);
  }
}

/** Tries each command until one gives a frame. `place` names the camera in errors. */
export async function* programSource(
  commands: Command[],
  place: string,
  login: Login | undefined,
  signal: AbortSignal,
): Source {
  let failure: unknown;
  for (const command of commands) {
    const frames = framesOf(command, signal);
    try {
      const first = await frames.next();
      if (!first.done) yield first.value;
      failure = explain(command[0], place, first.done ? first.value : yield* frames, login);
      if (!first.done) break;
    } catch (error) {
      throwIfAborted(signal);
      if (!isMissingProgram(error)) throw error;
      failure ??= error;
    } finally {
      await frames.return({ code: 0, stderr: '' });
    }
  }
  throw failure;
}
