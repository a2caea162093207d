// The five sections of Adobe's "Photoshop File Formats Specification".
import { directType, type Shape } from '../../image/pixel-image';
import { damaged, unsupported } from '../codec';
import { Cursor } from './cursor';
import { readResources, type Resources } from './resources';

export const SIGNATURE = '8BPS';

/** An indexed file always stores 256 entries. */
export const PALETTE_BYTES = 3 * 256;

export const Mode = {
  bitmap: 0,
  gray: 1,
  indexed: 2,
  rgb: 3,
  cmyk: 4,
  duotone: 8,
  lab: 9,
} as const;

const MULTICHANNEL = 7;
const MAX_CHANNELS = 56;

const MODES: Record<number, { channels: number; depths: number[] } | undefined> = {
  [Mode.bitmap]: { channels: 1, depths: [1] },
  [Mode.gray]: { channels: 1, depths: [8, 16, 32] },
  [Mode.indexed]: { channels: 1, depths: [8] },
  [Mode.rgb]: { channels: 3, depths: [8, 16, 32] },
  [Mode.cmyk]: { channels: 4, depths: [8, 16] },
  [Mode.duotone]: { channels: 1, depths: [8, 16] },
  [Mode.lab]: { channels: 3, depths: [8, 16] },
};

export interface Document extends Shape {
  /** PSB, whose lengths are twice as wide. */
  isLarge: boolean;
  mode: number;
  depth: number;
  channels: number;
  /** The first channels, which give the colour. */
  colorChannels: number;
  colorData: Buffer;
  resources: Resources;
  layerSection: Buffer;
  imageData: Buffer;
}

function imageType(mode: number, depth: number, colorChannels: number): Shape['type'] {
  if (mode === Mode.bitmap) return 'bilevel';
  return mode === Mode.indexed ? 'paletted8' : directType(colorChannels, depth > 8 ? 2 : 1);
}

export function readDocument(bytes: Buffer): Document {
  const cursor = new Cursor(bytes.subarray(SIGNATURE.length));
  const version = cursor.unsigned(2);
  if (version !== 1 && version !== 2) throw unsupported(`PSD of version ${version}`);
  cursor.take(6);
  const [channels, height, width, depth, mode] = [2, 4, 4, 2, 2].map((size) =>
    cursor.unsigned(size),
  );
  const rules = MODES[mode];
  if (!rules) {
    const name = mode === MULTICHANNEL ? 'multichannel mode' : `colour mode ${mode}`;
    throw unsupported(`PSD in ${name}`, 'convert it to RGB');
  }
  if (!rules.depths.includes(depth)) throw unsupported(`${depth}-bit PSD in colour mode ${mode}`);
  if (channels < rules.channels || channels > MAX_CHANNELS)
    throw damaged('PSD', `it has ${channels} channels in colour mode ${mode}`);
  const isLarge = version === 2;
  return {
    type: imageType(mode, depth, rules.channels),
    width,
    height,
    isLarge,
    mode,
    depth,
    channels,
    colorChannels: rules.channels,
    colorData: cursor.section(),
    resources: readResources(cursor.section()),
    layerSection: cursor.section(isLarge ? 8 : 4),
    imageData: cursor.rest(),
  };
}
