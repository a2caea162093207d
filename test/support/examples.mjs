// The shipped example flows, by names such as `tasks/Motion alarm`.
import { readdirSync, readFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import { ROOT } from './node-red-process.mjs';

const FOLDER = join(ROOT, 'examples');

export const EXAMPLE_NAMES = readdirSync(FOLDER, { recursive: true })
  .filter((path) => path.endsWith('.json'))
  .map((path) => path.replace(/\.json$/, '').replaceAll(sep, '/'));

export const readExample = (name) => JSON.parse(readFileSync(join(FOLDER, `${name}.json`), 'utf8'));

/** Every id in an example is `pw-<example>-<role>`, and tests know a node by its role. */
export const roleOf = ({ id }) => id.split('-').slice(2).join('-');
