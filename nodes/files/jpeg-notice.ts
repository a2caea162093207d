import { describeJpegPath } from '../../src/codecs/sharp';
import type { Red } from '../runtime/red';

let hasLogged = false;

/** Tells the log once whether sharp is in use. That loads sharp, so it waits for a node that may need it. */
export function logJpegLibrary(RED: Red): void {
  if (!hasLogged) RED.log.info(`[pixelwire] ${describeJpegPath()}`);
  hasLogged = true;
}
