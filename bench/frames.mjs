// The pictures that are measured with. sharp makes them, so that they owe nothing to our own code.
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import sharp from 'sharp';
import { ROOT } from '../test/support/node-red-process.mjs';
import { hasShared, readShared } from '../test/support/shared.mjs';

const folder = mkdtempSync(join(tmpdir(), 'pixelwire-frames-'));
process.on('exit', () => rmSync(folder, { recursive: true }));

const PHOTOS = {
  ...(hasShared && { 'camera photo': readShared('corpus/photos/camera-canon-sd750.jpg') }),
  'enlarged sample': readFileSync(join(ROOT, 'assets/samples/coffee.jpg')),
};

/** A real camera's photo first, where the shared corpus is at hand. */
export const PHOTO_NAMES = Object.keys(PHOTOS);

/** The path of a JPEG of this size. */
export async function makeFrame({ photo = PHOTO_NAMES[0], width = 1920, height = 1080 } = {}) {
  const path = join(folder, `${photo} ${width}.jpg`);
  await sharp(PHOTOS[photo]).resize(width, height).jpeg({ quality: 80 }).toFile(path);
  return path;
}
