import { channelCount, maxSample, paletteOf, samplesOf, type PixelImage } from './pixel-image';

/** The number of values that a sample can have: for `paletted8`, the palette's length. */
export function levelCount(image: PixelImage): number {
  return image.type === 'paletted8' ? paletteOf(image).length / 3 : maxSample(image) + 1;
}

/** For each channel, how many pixels have each value. */
export function countSamples(image: PixelImage): Uint32Array[] {
  const samples = samplesOf(image);
  // Gray takes turns over three tables too, so that in a flat area no count waits for the one before.
  const tables = [0, 1, 2].map(() => new Uint32Array(levelCount(image)));
  const [first, second, third] = tables;
  let i = 0;
  for (; i + 2 < samples.length; i += 3) {
    first[samples[i]]++;
    second[samples[i + 1]]++;
    third[samples[i + 2]]++;
  }
  for (; i < samples.length; i++) first[samples[i]]++;
  if (channelCount(image) === 3) return tables;
  return [first.map((count, value) => count + second[value] + third[value])];
}
