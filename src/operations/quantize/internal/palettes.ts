import { packColor, toPalette } from './packed-color';

const [BLACK, WHITE, RED, YELLOW] = [0x000000, 0xffffff, 0xff0000, 0xffff00];
const [GREEN, BLUE, ORANGE] = [0x00ff00, 0x0000ff, 0xff8000];

const gray = (value: number): number => packColor(value, value, value);

/** The values of 2^bits evenly spaced levels, from 0 to 255. */
export function levelValues(bits: number): number[] {
  const highest = 2 ** bits - 1;
  return Array.from({ length: highest + 1 }, (_, level) => Math.floor((255 * level) / highest));
}

/** Red changes slowest, blue fastest. */
function colorCube(reds: number[], greens: number[], blues: number[]): number[] {
  return reds.flatMap((red) =>
    greens.flatMap((green) => blues.map((blue) => packColor(red, green, blue))),
  );
}

function websafe(): number[] {
  const steps = [0, 51, 102, 153, 204, 255];
  return colorCube(steps, steps, steps);
}

function palm256(): number[] {
  const steps = [255, 204, 153, 102, 51, 0];
  const cube = [steps.slice(0, 3), steps.slice(3)].flatMap((blues) =>
    steps.flatMap((red) => blues.flatMap((blue) => colorCube([red], steps, [blue]))),
  );
  return [
    ...cube.slice(0, -1),
    ...[17, 34, 68, 85, 119, 136, 170, 187, 221, 238, 192].map(gray),
    ...[0x800000, 0x800080, 0x008000, 0x008080],
    ...Array<number>(26).fill(BLACK),
  ];
}

const BUILT_IN = {
  websafe,
  'palm-256': palm256,
  'palm-16-color': () => [
    0xffffff, 0x808080, 0x800000, 0x808000, 0x008000, 0x008080, 0x000080, 0x800080, 0xff00ff,
    0xc0c0c0, 0xff0000, 0xffff00, 0x00ff00, 0x00ffff, 0x0000ff, 0x000000,
  ],
  'palm-16-gray': () => levelValues(4).reverse().map(gray),
  'palm-4-gray': () => [255, 192, 128, 0].map(gray),
  'epaper-bw': () => [BLACK, WHITE],
  'epaper-4-gray': () => levelValues(2).map(gray),
  'epaper-bwr': () => [BLACK, WHITE, RED],
  'epaper-bwy': () => [BLACK, WHITE, YELLOW],
  'epaper-bwyr': () => [BLACK, WHITE, YELLOW, RED],
  'epaper-7': () => [BLACK, WHITE, GREEN, BLUE, RED, YELLOW, ORANGE],
  'epaper-6': () => [BLACK, WHITE, YELLOW, RED, BLUE, GREEN],
};

export type PaletteName = keyof typeof BUILT_IN;
export const PALETTE_NAMES = Object.keys(BUILT_IN) as readonly PaletteName[];

/** A fresh copy, as r, g, b for each entry. */
export function builtInPalette(name: PaletteName): Buffer {
  return toPalette(BUILT_IN[name]());
}

export interface ChannelBits {
  redBits: number;
  greenBits: number;
  blueBits: number;
}

/** Every combination of levels. An index is the bits of the three levels, red highest. */
export function paletteOfLevels({ redBits, greenBits, blueBits }: ChannelBits): Buffer {
  return toPalette(colorCube(levelValues(redBits), levelValues(greenBits), levelValues(blueBits)));
}
