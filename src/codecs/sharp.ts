import type Sharp from 'sharp';
import type { Channels, Sharp as Pipeline, SharpOptions } from 'sharp';
import { messageOf } from '../errors';
import type { CheckedBitmap } from '../image/bitmap';
import { bufferOf, type Size } from '../image/pixel-image';
import { axesOf } from '../operations/geometry/internal/orient';
import { getSettings } from '../settings';
import { damaged, unsupported, type LoadPlan } from './codec';

let attempt: { sharp: typeof Sharp } | { failure: string } | undefined;

function tryLoading(): NonNullable<typeof attempt> {
  if (!getSettings().sharp) return { failure: 'it is turned off' };
  try {
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- optional, and slow to load
    attempt ??= { sharp: require('sharp') as typeof Sharp };
  } catch (error) {
    attempt = { failure: messageOf(error).split('\n')[0] };
  }
  return attempt;
}

/** sharp, where it is installed and loads. Its cache and concurrency belong to the whole process: leave them. */
export function loadSharp(): typeof Sharp | undefined {
  const result = tryLoading();
  return 'sharp' in result ? result.sharp : undefined;
}

const MOST_COPIED_PIXELS = 4e6;
/** The longest time limit that sharp takes. */
const MAX_TIMEOUT_SECONDS = 3600;

export function isSharpAvailable(): boolean {
  return loadSharp() !== undefined;
}

/** A pipeline under our limits that leaves the stored samples as they are. */
export function openPipeline(input: Buffer, options: SharpOptions = {}): Pipeline {
  const sharp = loadSharp();
  if (!sharp) throw unsupported('this work without the sharp package');
  const { maxPixels, timeoutSeconds } = getSettings();
  const pipeline = sharp(input, { limitInputPixels: maxPixels, ignoreIcc: true, ...options });
  const seconds = Math.ceil(timeoutSeconds);
  return seconds <= MAX_TIMEOUT_SECONDS ? pipeline.timeout({ seconds }) : pipeline;
}

/** For the `catch` of a pipeline that decodes a file. */
export function refusedBySharp(format: string): (error: unknown) => never {
  return (error) => {
    throw damaged(format, `its picture does not decode (${messageOf(error).split('\n')[0]})`);
  };
}

/** A pipeline from an 8-bit bitmap. */
export function openBitmap({ data, width, height, channels }: CheckedBitmap): Pipeline {
  return openPipeline(data, { raw: { width, height, channels: channels as Channels } });
}

/** Crops, scales and turns the stored picture of this size. Scaling before turning lets libjpeg shrink as it decodes. */
export async function readPlanned(
  pipeline: Pipeline,
  stored: Size,
  { region, size, orientation }: LoadPlan,
): Promise<CheckedBitmap> {
  const { swap, reverseX, reverseY } = axesOf(orientation);
  const [width, height] = swap ? [size.height, size.width] : [size.width, size.height];
  if (region.width < stored.width || region.height < stored.height) pipeline.extract(region);
  if (width !== region.width || height !== region.height)
    pipeline.resize(width, height, { fit: 'fill' });
  // sharp mirrors before it turns, and a right turn itself runs the stored rows backwards.
  pipeline.flop(reverseX).flip(reverseY !== swap);
  if (swap) pipeline.rotate(90);
  // A frame is copied into this thread's heap: left in those of sharp's threads, garbage swells them all.
  const { data, info } = await (width * height <= MOST_COPIED_PIXELS
    ? pipeline.raw().toUint8Array()
    : pipeline.raw().toBuffer({ resolveWithObject: true }));
  return { data: bufferOf(data), width: info.width, height: info.height, channels: info.channels };
}
