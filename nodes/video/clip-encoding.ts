// Turns JPEG frames into a video file. Each frame is a job of its own, so live frames go on between them.
import { MS_PER_TICK } from '../../src/codecs/gif/blocks';
import { jpeg } from '../../src/codecs/jpeg';
import { readHeader } from '../../src/codecs/jpeg/header';
import { readInfo } from '../../src/codecs/load';
import { fitWithin } from '../../src/codecs/plan';
import { messageOf, PixelwireError } from '../../src/errors';
import type { PixelImage, Size } from '../../src/image/pixel-image';
import { checkJobBytes } from '../../src/limits';
import { gifFrame, type GifFrame } from '../../src/operations/video/gif-frame';
import { toAnimatedGif } from '../../src/operations/video/internal/animated-gif';
import { toAvi } from '../../src/operations/video/internal/avi';
import { toTicks, type TimedFrame } from '../../src/operations/video/internal/timing';
import { inline } from '../../src/runner/inline';
import type { JobOptions } from '../../src/runner/pool';
import { run } from '../../src/runner/run';
import { save } from '../../src/runner/saving';
import { CLIP_FORMATS, type ClipParams } from './clip-params';
import { loadWithin } from './load-within';
import { toMp4 } from './mp4';

/** Browsers slow a GIF frame of less than 20 ms down to 100 ms. */
const LEAST_GIF_TICKS = 2;
const BASELINE_MARKER = 0xc0;

type Options = JobOptions & { signal: AbortSignal };

export interface Video extends Size {
  bytes: Buffer;
}

/** A frame of another shape gets black bars. Gives nothing for a damaged one. */
async function decodeAt(
  file: Buffer,
  size: Size,
  options: Options,
): Promise<PixelImage | undefined> {
  try {
    const image = await loadWithin(file, { maxWidth: size.width, maxHeight: size.height }, options);
    if (image.width === size.width && image.height === size.height) return image;
    const scaled = await run('resample', image, { ...size, fit: 'inside' }, options);
    return await run('pad', scaled, size, options);
  } catch (error) {
    if (Object(error).code !== 'PW_DECODE') throw error;
    options.onWarning?.(`a damaged frame was left out of a clip: ${messageOf(error)}`);
    return undefined;
  }
}

function checkAnyLeft({ length }: unknown[]): void {
  if (length === 0) throw new PixelwireError('PW_DECODE', 'all frames of this clip are damaged');
}

async function encodeGif(frames: TimedFrame[], size: Size, options: Options): Promise<Buffer> {
  const blocks: { block: Buffer; ticks: number }[] = [];
  let shown: PixelImage | undefined;
  let bytes = 0;
  for (const { jpeg: file, ticks } of toTicks(frames, MS_PER_TICK, LEAST_GIF_TICKS)) {
    const image = await decodeAt(file, size, options);
    if (image) {
      const frame = await run<GifFrame>(gifFrame.id, image, { shown }, options);
      shown = frame.shown;
      blocks.push({ block: frame.block, ticks });
      checkJobBytes(2 * (bytes += frame.block.length), 'this GIF clip');
    } else if (blocks.length > 0) {
      blocks[blocks.length - 1].ticks += ticks;
    }
  }
  checkAnyLeft(blocks);
  return Buffer.concat(toAnimatedGif(blocks, size));
}

/** Players expect upright baseline frames that all have one size and one kind of colour. */
async function arePlayable(frames: TimedFrame[], size: Size): Promise<boolean> {
  const samplings = new Set<string>();
  for (const { jpeg: file } of frames) {
    const { width, height, orientation = 1, frame, isYcc } = await inline(() => readHeader(file));
    const isUsual = frame.components.length === 1 || (frame.components.length === 3 && isYcc);
    if (width !== size.width || height !== size.height || orientation !== 1) return false;
    if (frame.marker !== BASELINE_MARKER || !isUsual) return false;
    samplings.add(frame.components.map(({ across, down }) => `${across}×${down}`).join());
  }
  return samplings.size === 1;
}

async function toPlayable(
  frames: TimedFrame[],
  size: Size,
  quality: number,
  options: Options,
): Promise<TimedFrame[]> {
  if (await arePlayable(frames, size)) return frames;
  const encoded: TimedFrame[] = [];
  for (const { jpeg: file, time } of frames) {
    const image = await decodeAt(file, size, options);
    if (!image) continue;
    const rgb = await run('to-rgb24', image, {}, options);
    encoded.push({ jpeg: (await save(jpeg, rgb, { quality }, options)).bytes, time });
  }
  checkAnyLeft(encoded);
  return encoded;
}

/** The clip has the shape of its last frame. */
export async function encodeClip(
  frames: TimedFrame[],
  { format, maxWidth = CLIP_FORMATS[format].maxWidth, quality }: ClipParams,
  options: Options,
): Promise<Video> {
  const { width, height } = readInfo(jpeg, frames[frames.length - 1].jpeg);
  const size = fitWithin({ width, height }, maxWidth);
  if (format === 'gif') return { ...size, bytes: await encodeGif(frames, size, options) };
  // ffmpeg scales by itself, which spares encoding each frame twice.
  const stored = format === 'mp4' ? { width, height } : size;
  const avi = toAvi(await toPlayable(frames, stored, quality, options), stored);
  if (format === 'avi') return { ...size, bytes: Buffer.concat(avi.parts) };
  return toMp4(avi, size, options.signal);
}
