import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../support/node-red-process.mjs';

export const exists = (path) => existsSync(join(ROOT, path));
export const read = (path) => readFileSync(join(ROOT, path), 'utf8');

/** The files under a folder, as paths from the checkout. */
export function filesIn(folder) {
  return readdirSync(join(ROOT, folder), { recursive: true })
    .filter((name) => name.includes('.'))
    .map((name) => `${folder}/${name.replaceAll('\\', '/')}`);
}

export const PAGES = ['README.md', ...filesIn('docs').filter((path) => path.endsWith('.md'))];
