import { PixelwireError } from './errors';
import { getSettings } from './settings';

export function megabytes(bytes: number): string {
  return bytes < 1e6 ? `${Math.ceil(bytes)} bytes` : `${Math.round(bytes / 1e6)} MB`;
}

export function limitError(problem: string, setting: string): PixelwireError {
  return new PixelwireError(
    'PW_LIMIT',
    `${problem}; the limit is pixelwire.${setting} in settings.js`,
  );
}

/** Call before allocating a picture or a volume of these dimensions. */
export function checkPixels(...dimensions: number[]): void {
  const { maxPixels } = getSettings();
  if (dimensions.reduce((product, side) => product * side, 1) <= maxPixels) return;
  throw limitError(`${dimensions.join('×')} is more than ${maxPixels} pixels`, 'maxPixels');
}

/** Call before allocating working memory. `what` completes "… needs about 900 MB". */
export function checkJobBytes(bytes: number, what: string): void {
  const { maxJobBytes } = getSettings();
  if (bytes <= maxJobBytes) return;
  throw limitError(
    `${what} needs about ${megabytes(bytes)}, more than ${megabytes(maxJobBytes)}`,
    'maxJobBytes',
  );
}
