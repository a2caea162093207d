import { resolve } from 'node:path';
import type { Work } from '../runtime/definition';
import type { Red } from '../runtime/red';

export function filenameOf({ params }: Work): string | undefined {
  return (params.filename as string | undefined)?.trim();
}

/** A relative name starts where it does for the core File nodes. */
export function pathOf(RED: Red, filename: string): string {
  return resolve(RED.settings.fileWorkingDirectory ?? '', filename);
}
