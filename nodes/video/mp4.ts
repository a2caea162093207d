// MP4 files that phones and browsers play, made by the user's ffmpeg.
import { mkdtemp, readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { PixelwireError, toPixelwireError } from '../../src/errors';
import { startProgram } from '../../src/files/program';
import type { Size } from '../../src/image/pixel-image';
import type { AviFile } from '../../src/operations/video/internal/avi';
import { withDeadline } from '../../src/runner/deadline';

/** Frames that came at uneven times are repeated at this rate, since some players need a fixed one. */
const FRAMES_PER_SECOND = 30;
/** Leaves processor cores for the cameras. */
const THREADS = 2;

async function runFfmpeg(args: string[], input: Buffer[], signal: AbortSignal): Promise<void> {
  const { stdin, stdout, ended } = startProgram('ffmpeg', ['-v', 'error', ...args], signal);
  stdout.resume();
  Readable.from(input.filter(({ length }) => length > 0)).pipe(stdin);
  const { code, stderr } = await ended;
  if (code === 0) return;
  const cause =
    /libx264/.test(stderr) && /unknown encoder|not found/i.test(stderr)
      ? 'this ffmpeg has no H.264 encoder (libx264). Install a full ffmpeg, or choose the format gif or avi'
      : stderr.split('\n').slice(-3).join(' ') || `it ended with ${code}`;
  throw new PixelwireError('PW_IO', `ffmpeg could not make the MP4 clip: ${cause}`);
}

/** Rejects if there is no ffmpeg to start. */
export async function checkFfmpeg(signal: AbortSignal): Promise<void> {
  await runFfmpeg(['-version'], [], signal);
}

function argumentsFor({ isSteady }: AviFile, { width, height }: Size, path: string): string[] {
  const filters = [
    `scale=${width}:${height}:out_range=tv`,
    'setsar=1',
    'format=yuv420p',
    ...(isSteady ? [] : [`fps=${FRAMES_PER_SECOND}`]),
  ];
  return [
    ...['-f', 'avi', '-i', 'pipe:0', '-vf', filters.join()],
    ...['-c:v', 'libx264', '-preset', 'veryfast', '-threads', String(THREADS)],
    // JPEG has the colours of BT.601. Without these tags, players take a large picture for BT.709.
    ...['-colorspace', 'smpte170m', '-color_range', 'tv'],
    // The index goes first, so that playing starts before the download ends. That needs a real file.
    ...['-movflags', '+faststart', '-f', 'mp4', `file:${path}`],
  ];
}

/** H.264 needs even sides, so the result may be a pixel smaller than `wanted`. */
export async function toMp4(
  avi: AviFile,
  wanted: Size,
  signal: AbortSignal,
): Promise<Size & { bytes: Buffer }> {
  const even = (side: number): number => Math.max(side - (side % 2), 2);
  const size = { width: even(wanted.width), height: even(wanted.height) };
  let folder: string | undefined;
  try {
    folder = await mkdtemp(join(tmpdir(), 'pixelwire-clip-'));
    const path = join(folder, 'clip.mp4');
    await withDeadline(signal, (stop) => runFfmpeg(argumentsFor(avi, size, path), avi.parts, stop));
    return { ...size, bytes: await readFile(path) };
  } catch (error) {
    throw toPixelwireError(error, 'PW_IO', 'the MP4 clip cannot be made: ');
  } finally {
    if (folder) await rm(folder, { recursive: true, force: true, maxRetries: 3 });
  }
}
