// What the dialogs of pw-camera and pw-stream share with the run time. It uses nothing of Node.js.
import { parameterError } from '../../src/errors';
import type { Picture } from '../preview/protocol';

/** Relative to `httpAdminRoot`. */
export const ONE_FRAME_PATH = 'pixelwire/camera-frame';

export interface OneFrameRequest {
  nodeId: string;
  /** The node's settings, as the dialog holds them. */
  config: Record<string, unknown>;
  username: string;
  /** Absent if the dialog has only Node-RED's placeholder for the stored one. */
  password?: string;
}

export interface OneFrameReply {
  picture?: Picture;
  error?: string;
}

/** Its name in `RED.settings`, which must start with the node's type. */
export const ACCESS_SETTING = 'pwStreamAccess';

/** What settings.js says about who can open a stream. */
export interface Access {
  isServed: boolean;
  isLocalOnly: boolean;
  hasLogin: boolean;
  hasMiddleware: boolean;
}

/** Other signs would be patterns to Express, or end the path in a URL. */
const PATH = /^(\/[\p{L}\p{M}\p{N} _.~-]+)+$/u;

/** A stream's path as a URL spells it: escaped, with a slash at the start and none at the end. */
export function readStreamPath(typed: string): string {
  const path = `/${typed.trim()}`.replace(/\/+/g, '/').replace(/\/$/, '');
  if (PATH.test(path) && !/\/\.\.?(\/|$)/.test(path)) return encodeURI(path.normalize());
  throw parameterError(
    'path',
    'like /door, with only letters, digits, spaces and / _ - . ~',
    typed,
  );
}
