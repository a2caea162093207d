import { join } from 'node:path';
import { contrast, copyImage, decode, encode, resample, run, type PixelImage } from '../../src';
import { ROOT } from '../paths';
import { ILLUSTRATIONS, resultPath, scenePath, type Scene } from './illustrations';

const SIZE = { width: 240, height: 160 };
const JPEG = { format: 'jpeg', quality: 88, subsampling: '4:4:4' };

async function photo(name: string): Promise<PixelImage> {
  const image = await decode({ path: join(ROOT, 'assets/samples', `${name}.jpg`) });
  return resample(image, { ...SIZE, filter: 'lanczos3' });
}

/** Changes each sample by chance, the same way in every run. `chance` runs 0..1. */
function spoil(image: PixelImage, change: (sample: number, chance: number) => number): PixelImage {
  const spoilt = copyImage(image);
  let state = 1;
  for (const [i, sample] of image.data.entries()) {
    // The "minimal standard" generator of Park and Miller.
    state = (state * 48271) % 0x7fffffff;
    spoilt.data[i] = Math.min(Math.max(change(sample, state / 0x7fffffff), 0), 255);
  }
  return spoilt;
}

async function loadScenes(): Promise<Record<Scene, PixelImage>> {
  const cat = await photo('chelsea');
  return {
    coffee: await photo('coffee'),
    cat,
    'dull-cat': contrast(cat, { contrast: -60 }),
    'noisy-cat': spoil(cat, (sample, chance) => sample + 50 * (chance - 0.5)),
    'speckled-cat': spoil(cat, (sample, chance) => (chance < 0.02 ? 255 : sample)),
    'small-cat': resample(cat, { width: 60 }),
  };
}

/** Every picture of the reference, by its path from `docs/`. */
export async function makePictures(): Promise<Map<string, Buffer>> {
  const scenes = await loadScenes();
  const files = new Map<string, Buffer>();
  for (const [scene, image] of Object.entries(scenes))
    files.set(scenePath(scene as Scene), await encode(image, JPEG));
  for (const [id, { scene, input, params, images = {}, isExact }] of Object.entries(
    ILLUSTRATIONS,
  )) {
    const values = { ...params };
    for (const [key, other] of Object.entries(images)) values[key] = scenes[other];
    const result = await run(id, scene ? scenes[scene] : input, values);
    files.set(resultPath(id), await encode(result, isExact ? { format: 'png' } : JPEG));
  }
  return files;
}
