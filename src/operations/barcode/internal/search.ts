import type { Context } from '../../../define/context';
import { flatten } from '../../../image/alpha';
import { narrow, toGray } from '../../../image/convert';
import { bytesPerSample, type PixelImage } from '../../../image/pixel-image';
import { normalize } from '../../color';
import { repair, RETRIES, type Retry } from './retries';
import { scan, type Sighting } from './scan';
import { Tally } from './tally';

export interface SearchSettings {
  formats: string;
  effort: 'fast' | 'normal' | 'thorough';
  expectedCodes: number;
}

const SECOND_LOOK_ZOOMS = [1.15, 0.9];

function toScannable(image: PixelImage): PixelImage {
  const gray = flatten(toGray(image), [255, 255, 255, 255]);
  // A sensor with 10 or 12 bits fills only the low end of 16.
  return bytesPerSample(gray) === 2 ? narrow(normalize(gray)) : gray;
}

export function search(
  image: PixelImage,
  { formats, effort, expectedCodes }: SearchSettings,
  progress: Context['progress'],
): Sighting[] {
  const gray = toScannable(image);
  const options = { formats, triesHard: effort !== 'fast' };
  const first = scan(gray, options);
  if (effort !== 'thorough') return first;

  const tally = new Tally(first);
  function tryAgain(retry: Retry, zoom?: number): Sighting[] {
    const { image: repaired, toOriginal } = repair(gray, retry, zoom);
    const sightings = scan(repaired, options).map((sighting) => ({
      ...sighting,
      points: sighting.points.map(toOriginal),
    }));
    tally.add(sightings);
    return sightings;
  }
  for (const [i, retry] of RETRIES.entries()) {
    if (tally.settled >= expectedCodes) break;
    progress(i / RETRIES.length);
    const sightings = tryAgain(retry);
    for (const zoom of SECOND_LOOK_ZOOMS)
      if (sightings.some((sighting) => tally.wantsSecondLook(sighting))) tryAgain(retry, zoom);
  }
  return tally.codes;
}
