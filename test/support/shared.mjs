// The expected results that lie beside the checkout. `npm test` must not use this.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { imageOf } from './images.mjs';
import { ROOT } from './node-red-process.mjs';

const SHARED = process.env.PIXELWIRE_SHARED ?? join(ROOT, '../shared');

export const hasShared = existsSync(join(SHARED, 'golden'));
export const readShared = (...path) => readFileSync(join(SHARED, ...path));
export const readSharedJson = (...path) => JSON.parse(readShared(...path));

export function readGoldenImage(path) {
  const { type, width, height, samples, palette } = JSON.parse(
    gunzipSync(readShared('golden', path)),
  );
  return imageOf(type, width, height, samples, { palette });
}
