import type Sharp from 'sharp';
import { messageOf } from '../errors';
import { getSettings } from '../settings';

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

export function describeJpegPath(): string {
  const result = tryLoading();
  return 'sharp' in result
    ? `JPEG and WebP use sharp ${result.sharp.versions.sharp}`
    : `JPEG uses jpeg-js and WebP is off, since sharp is not available: ${result.failure}`;
}
