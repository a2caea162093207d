import { resolve } from 'node:path';
import type { Work } from '../runtime/definition';
import type { Red } from '../runtime/red';

const PLACEHOLDER = /\$\{[^}]*\}|\{\{[^}]*\}\}/;

export function filenameOf({ params, options }: Work): string | undefined {
  const filename = (params.filename as string | undefined)?.trim();
  const [placeholder] = PLACEHOLDER.exec(filename ?? '') ?? [];
  if (placeholder) {
    options.onWarning?.(
      `${placeholder} in the file name is not filled in. To build a name from parts, set the source of filename to an expression or an environment variable`,
    );
  }
  return filename;
}

/** A relative name starts where it does for the core File nodes. */
export function pathOf(RED: Red, filename: string): string {
  return resolve(RED.settings.fileWorkingDirectory ?? '', filename);
}
