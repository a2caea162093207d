// What a preview works on until the flow has brought something.
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { PixelImage } from '../../../src/image/pixel-image';
import { load } from '../../../src/runner/loading';
import type { JobOptions } from '../../../src/runner/pool';
import { run } from '../../../src/runner/run';

const FOLDER = join(__dirname, '../../../../assets/samples');
const VOLUME = { width: 270, height: 200, depth: 7 };
/** How far the picture moves from one slice to the next. */
const PAN = 2;

/** Made-up detections on the sample image, in fractions. */
export const SAMPLE_BOXES = [
  { left: 0.28, top: 0.04, width: 0.41, height: 0.73, label: 'cup', score: 0.9 },
  { left: 0.53, top: 0.16, width: 0.18, height: 0.66, label: 'spoon', score: 0.6 },
];

const decoded = new Map<string, PixelImage>();

async function photo(name: string, options: JobOptions): Promise<PixelImage> {
  const image =
    decoded.get(name) ??
    (await load({ bytes: await readFile(join(FOLDER, name)) }, options))[0].image;
  decoded.set(name, image);
  return image;
}

export function sampleImage(options: JobOptions): Promise<PixelImage> {
  return photo('coffee.jpg', options);
}

/** A reference must show the same scene, so it is the middle of the input, turned a little. */
async function referenceSample(input: PixelImage, options: JobOptions): Promise<PixelImage> {
  const [left, top] = [input.width, input.height].map((side) => Math.floor(side / 6));
  const middle = { left, top, width: input.width - 2 * left, height: input.height - 2 * top };
  return run('crop', await run('rotate', input, { angle: 8 }, options), middle, options);
}

/** For a parameter that is a second image: an overlay covers a part of the input, any other all of it. */
export async function secondSample(
  key: string,
  input: PixelImage,
  options: JobOptions,
): Promise<PixelImage> {
  if (key === 'reference') return referenceSample(input, options);
  const { width, height } = input;
  const size =
    key === 'overlay' ? { width: Math.ceil(Math.min(width, height) / 2) } : { width, height };
  return run('resample', await photo('chelsea.jpg', options), size, options);
}

/** The sample as a camera sees it while it pans. */
export async function sampleVolume(options: JobOptions): Promise<object> {
  const { width, height, depth } = VOLUME;
  const small = await run('resample', await sampleImage(options), { height }, options);
  const gray = await run('rgb-to-gray', small, {}, options);
  const voxels = new Float32Array(width * height * depth);
  for (let row = 0; row < height * depth; row++) {
    const start = (row % height) * gray.width + PAN * Math.floor(row / height);
    voxels.set(gray.data.subarray(start, start + width), row * width);
  }
  return { type: 'volume', ...VOLUME, maxSample: 255, data: Buffer.from(voxels.buffer) };
}
