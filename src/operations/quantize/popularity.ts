import { defineOperation } from '../../define/operation';
import type { PixelImage } from '../../image/pixel-image';
import { tallyColors } from './internal/color-counts';
import { spreadPlaces } from './internal/color-sample';
import { squaredDistance, toPalette } from './internal/packed-color';
import { paletteSize } from './internal/params';
import { quantize } from './internal/remap';

/** The most colours of equal count that compete for the last entries. */
const MAX_TIED = 2048;
/** With more colours than this, the image is taken for a photo. */
const PHOTO_COLORS = 4096;
/** In a photo, counts this close differ only by chance. */
const PHOTO_TIE_RATIO = 0.9;

/** The places of the `size` highest counts, highest first. */
function highestPlaces(counts: Uint32Array, size: number): number[] {
  let places: number[] = [];
  let toBeat = 0;
  const trim = (): number[] => places.sort((a, b) => counts[b] - counts[a]).slice(0, size);
  for (let place = 0; place < counts.length; place++) {
    if (counts[place] <= toBeat) continue;
    places.push(place);
    if (places.length < 2 * size) continue;
    places = trim();
    toBeat = counts[places[size - 1]];
  }
  return trim();
}

/** Adds candidates until there are `size` colours, each time the one farthest from those chosen. */
function addFarthest(chosen: number[], candidates: number[], size: number): void {
  const gaps = new Int32Array(candidates.length).fill(2 ** 30);
  for (let measured = 0; chosen.length < size;) {
    for (; measured < chosen.length; measured++) {
      for (let i = 0; i < gaps.length; i++)
        gaps[i] = Math.min(gaps[i], squaredDistance(candidates[i], chosen[measured]));
    }
    chosen.push(candidates[gaps.indexOf(Math.max(...gaps))]);
  }
}

export function popularPalette(rgb: Uint8Array, size: number): Buffer {
  const { colors, weights } = tallyColors(rgb);
  const places = highestPlaces(weights, size);
  const lowest = weights[places[places.length - 1]];
  const chosen = places.filter((place) => weights[place] > lowest).map((place) => colors[place]);
  // Many colours may tie for the last entries, and neighbours among them would add little.
  const tiedFrom = colors.length > PHOTO_COLORS ? PHOTO_TIE_RATIO * lowest : lowest;
  // They move to the front of `colors`, as there may be millions.
  let tied = 0;
  for (let i = 0; i < colors.length; i++)
    if (weights[i] >= tiedFrom && weights[i] <= lowest) colors[tied++] = colors[i];
  const candidates = Array.from(spreadPlaces(tied, MAX_TIED), (place) => colors[place]);
  addFarthest(chosen, candidates, places.length);
  return toPalette(chosen);
}

export const popularity = defineOperation({
  id: 'popularity',
  paletteLabel: 'colours: frequent',
  summary: 'Reduces the image to its most frequent colours.',
  help: `The palette holds exact colours of the image, with the most frequent one first. Each pixel takes the nearest of them. This suits screenshots, charts and logos.

If several colours are equally frequent and not all of them fit, the node takes those that differ most from the rest. In a photo, counts within a tenth of the last entry's count are treated as equal. The most frequent colours of a photo are still very similar, so use \`pw-median-cut\` for photos.`,
  label: '{paletteSize} colours',
  params: { paletteSize },
  apply: (image: PixelImage, { paletteSize }, context) =>
    quantize(image, (rgb) => popularPalette(rgb, paletteSize), context),
});
