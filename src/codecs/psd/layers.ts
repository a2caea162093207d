// Layers are not composited, but they tell what the merged picture's extra channels mean.
import { Cursor } from './cursor';
import type { Document } from './document';
import { BLOCK_SIGNATURE, Resource } from './resources';

export const TRANSPARENCY_CHANNEL = -1;
export const NORMAL_BLEND = 'norm';
export const OPAQUE = 255;
const HIDDEN_FLAG = 2;
const SHORTEST_BLOCK = 12;

/** Blocks that hold the layers of deep files, and ones that say the merged picture has transparency. */
const DEEP_LAYERS = ['Layr', 'Lr16', 'Lr32'];
const MERGED_TRANSPARENCY = ['Mtrn', 'Mt16', 'Mt32'];
/** In PSB these have 8-byte lengths. */
const LONG_BLOCKS = [
  ...DEEP_LAYERS,
  ...MERGED_TRANSPARENCY,
  ...'LMsk Alph FMsk lnk2 lnk3 lnkE FEid FXid PxSD cinf'.split(' '),
];

/** The blocks that follow the layers. Writers pad them in several ways, so the first stray one ends the list. */
function readBlocks(cursor: Cursor, isLarge: boolean): Map<string, Buffer> {
  const blocks = new Map<string, Buffer>();
  if (cursor.remaining < SHORTEST_BLOCK) return blocks;
  const maskBytes = cursor.unsigned(4);
  cursor.take(Math.min(maskBytes, cursor.remaining));
  while (cursor.remaining >= SHORTEST_BLOCK && [BLOCK_SIGNATURE, '8B64'].includes(cursor.key())) {
    const key = cursor.key();
    const length = cursor.unsigned(isLarge && LONG_BLOCKS.includes(key) ? 8 : 4);
    if (length > cursor.remaining) break;
    const data = cursor.take(length);
    if (DEEP_LAYERS.includes(key) || MERGED_TRANSPARENCY.includes(key)) blocks.set(key, data);
    cursor.pad(length, 4);
  }
  return blocks;
}

/** Colour, then transparency, of a layer that shows just as it is stored and fills the canvas. */
function plainLayerChannels(cursor: Cursor, document: Document): Buffer[] | undefined {
  const { width, height, colorChannels, isLarge } = document;
  const fillsCanvas = [0, 0, height, width].every((edge) => cursor.signed(4) === edge);
  if (!fillsCanvas || cursor.unsigned(2) !== colorChannels + 1) return undefined;
  const channels = Array.from({ length: colorChannels + 1 }, () => ({
    id: cursor.signed(2),
    length: cursor.unsigned(isLarge ? 8 : 4),
  }));
  cursor.key();
  const [blend, [opacity, , flags]] = [cursor.key(), cursor.take(4)];
  if (blend !== NORMAL_BLEND || opacity !== OPAQUE || flags & HIDDEN_FLAG) return undefined;
  const extras = new Cursor(cursor.section());
  const [mask, blendRanges, name] = [extras.section(), extras.section(), extras.section(1)];
  extras.pad(1 + name.length, 4);
  if (mask.length + blendRanges.length + extras.remaining > 0) return undefined;

  const byId = new Map(channels.map(({ id, length }) => [id, cursor.take(length)]));
  const ids = [...Array(colorChannels).keys(), TRANSPARENCY_CHANNEL];
  const found = ids.flatMap((id) => byId.get(id) ?? []);
  return found.length === ids.length ? found : undefined;
}

export interface Transparency {
  /** The channels of the only layer, if it is the whole picture. Unlike merged ones, they are not laid on white. */
  soleLayer?: Buffer[];
}

/** Undefined if the first extra channel is missing, a saved selection or a spot colour. */
export function readTransparency(document: Document): Transparency | undefined {
  const { layerSection, isLarge, resources } = document;
  if (document.channels === document.colorChannels || document.depth === 1) return undefined;
  const cursor = new Cursor(layerSection);
  const shallow = cursor.remaining > 0 ? cursor.section(isLarge ? 8 : 4) : layerSection;
  const blocks = readBlocks(cursor, isLarge);
  const layers = new Cursor(DEEP_LAYERS.flatMap((key) => blocks.get(key) ?? [])[0] ?? shallow);
  // A negative count says that the merged picture has transparency.
  const count = layers.remaining >= 2 ? layers.signed(2) : 0;
  if (count === -1) return { soleLayer: plainLayerChannels(layers, document) };
  if (count < 0 || MERGED_TRANSPARENCY.some((key) => blocks.has(key))) return {};
  // Simple writers leave out the layers, and give their alpha no name.
  return count === 0 && !resources.has(Resource.alphaNames) ? {} : undefined;
}
