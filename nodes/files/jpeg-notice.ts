import { loadSharp } from '../../src/codecs/sharp';
import { hasSimd } from '../../src/kernels/simd';
import type { Red } from '../runtime/red';

let hasLogged = false;

function describeJpegPath(): string {
  if (hasSimd()) return 'JPEG uses the built-in SIMD codec';
  const sharp = loadSharp();
  return sharp
    ? `JPEG uses sharp ${sharp.versions.sharp}, because SIMD is off or not available`
    : 'JPEG uses jpeg-js, which is slow, because both SIMD and sharp are off or not available';
}

/** Tells the log once what decodes JPEG. That loads the codec, so it waits for a node that may need it. */
export function logJpegLibrary(RED: Red): void {
  if (!hasLogged) RED.log.info(`[pixelwire] ${describeJpegPath()}`);
  hasLogged = true;
}
