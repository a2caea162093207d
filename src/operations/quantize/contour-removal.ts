import { defineOperation } from '../../define/operation';
import type { PixelImage, Size } from '../../image/pixel-image';
import { integer, number, type ParamValues } from '../../params';
import { bandingEntries, sparePairs, type Entry } from './internal/banding';
import { roundColor } from './internal/boxes';
import { sampleColors } from './internal/color-sample';
import { Contacts, sampleNeighbors } from './internal/contacts';
import { refinePalette } from './internal/k-means';
import { colorOfBox, medianBoxes } from './internal/median-boxes';
import { toPalette, unpackColor } from './internal/packed-color';
import { DEFAULT_REFINE_ROUNDS, method, paletteSize } from './internal/params';
import { quantize } from './internal/remap';

const params = {
  paletteSize,
  method,
  tau: number({
    min: 0,
    default: 12,
    slider: [0, 64],
    label: 'Largest step',
    help: 'Two flat areas count as bands if their colours are at most this far apart in RGB. Raise it for a small palette, because its steps are larger.',
  }),
  passes: integer({
    min: 1,
    default: 8,
    slider: [1, 32],
    advanced: true,
    label: 'Rounds',
    help: 'The largest number of rounds. Each round can halve the steps between bands.',
  }),
};
type Params = ParamValues<typeof params>;

function merge(first: Entry, second: Entry, firstWeight: number, secondWeight: number): Entry {
  const share = secondWeight / (firstWeight + secondWeight || 1);
  const toward = unpackColor(second.color);
  const mean = unpackColor(first.color).map((part, c) => part + share * (toward[c] - part));
  return { color: roundColor(mean), node: first.node.parent ?? {} };
}

/** Merges a spare pair for each banding entry that it splits. Says whether there was any. */
function moveEntries(entries: Entry[], contacts: Contacts, { tau, method }: Params): boolean {
  const spares = sparePairs(entries, contacts);
  let moved = 0;
  for (const banding of bandingEntries(entries, contacts, tau)) {
    if (moved === spares.length) break;
    const flat = contacts.flatPixels(banding);
    const halves = flat.length > 0 ? medianBoxes(sampleColors(flat), 2) : [];
    if (halves.length < 2) continue;
    const [kept, freed] = spares[moved++];
    entries[kept] = merge(
      entries[kept],
      entries[freed],
      contacts.totals[kept],
      contacts.totals[freed],
    );
    const parent = entries[banding].node;
    [entries[banding], entries[freed]] = halves.map((half) => ({
      color: colorOfBox(half, method),
      node: { parent },
    }));
  }
  return moved > 0;
}

function choosePalette(rgb: Uint8Array, size: Size, params: Params): Buffer {
  const sample = sampleColors(rgb);
  const boxes = medianBoxes(sample, params.paletteSize);
  const start = boxes.map((box) => colorOfBox(box, params.method));
  if (boxes.length === sample.colors.length) return toPalette(start);

  const entries = refinePalette(sample, start, DEFAULT_REFINE_ROUNDS).map((color, i): Entry => ({
    color,
    node: boxes[i],
  }));
  const palette = (): Buffer => toPalette(entries.map(({ color }) => color));
  const trios = sampleNeighbors(rgb, size);
  // A pass moves an entry or is the last, so more passes than entries would only go round in circles.
  for (let pass = 0; pass < Math.min(params.passes, entries.length); pass++) {
    if (!moveEntries(entries, new Contacts(trios, palette()), params)) break;
  }
  return palette();
}

export const contourRemoval = defineOperation({
  id: 'contour-removal',
  paletteLabel: 'colours: smooth',
  summary: 'Reduces the number of colours, and uses more of them where bands would show.',
  help: `It starts like \`pw-median-cut\`. Then it takes colours away from textured areas, where the eye hardly misses them, and gives them to smooth areas such as sky or skin. If the image has no texture, there are no colours to move.

It adds no noise, so the result gives smaller files than that of \`pw-error-diffusion\`.`,
  label: '{paletteSize} colours',
  params,
  apply: (image: PixelImage, params, context) =>
    quantize(image, (rgb) => choosePalette(rgb, image, params), context),
});
