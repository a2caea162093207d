// What every kind of camera gives.
import { PixelwireError } from '../errors';
import type { JobOptions } from '../runner/pool';
import type { Address, Login } from './address';

export interface CameraSettings {
  address: Address;
  login?: Login;
  /** Options of Node.js's `tls.connect`. */
  tls?: object;
  framesPerSecond: number;
  stallSeconds: number;
  width?: number;
  height?: number;
}

export interface Capture {
  jpeg: Buffer;
  /** The source takes its next picture when it is asked to, so the reader sets the rate. */
  isPolled: boolean;
}

/** One connection. It ends only by throwing, and has let go of its socket or process by then. */
export type Source = AsyncGenerator<Capture, never>;

export type SourceOptions = JobOptions & { signal: AbortSignal };

/** The cause comes first in its text, since a node's status shows only the start. */
export function outage(cause: string): PixelwireError {
  return new PixelwireError('PW_IO', cause);
}
