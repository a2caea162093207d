// The limits on the frames that pw-volume-stack holds until their volume is complete.
import type { PixelImage } from '../../src/image/pixel-image';
import { checkPixels, limitError, megabytes } from '../../src/limits';
import { getSettings } from '../../src/settings';

/** What a kept frame costs beside its samples, so that tiny ones are bounded too. */
const FRAME_OVERHEAD_BYTES = 512;

export function heldBytesOf(frame: PixelImage): number {
  return frame.data.length + FRAME_OVERHEAD_BYTES;
}

export function checkHeldBytes(bytes: number): void {
  const { maxQueueBytes } = getSettings();
  if (bytes <= maxQueueBytes) return;
  throw limitError(
    `the frames of this volume need ${megabytes(bytes)}, more than ${megabytes(maxQueueBytes)}`,
    'maxQueueBytes',
  );
}

/** Refuses at its first frame a volume that could never be completed. */
export function checkVolumeFits(frame: PixelImage, depth: number): void {
  checkPixels(frame.width, frame.height, depth);
  checkHeldBytes(depth * heldBytesOf(frame));
}
