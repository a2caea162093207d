import { join } from 'node:path';

/** The checkout. Scripts run from `dist/scripts`. */
export const ROOT = join(__dirname, '..', '..');
