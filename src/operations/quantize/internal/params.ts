// The parameters that several quantizers share.
import { boolean, choice, integer, sumAtMost, type Param } from '../../../params';
import { METHOD_NAMES } from './median-boxes';
import type { ChannelBits } from './palettes';

export const DEFAULT_REFINE_ROUNDS = 4;

export const paletteSize = integer({
  min: 1,
  max: 256,
  default: 256,
  unit: 'colours',
  label: 'Colours',
  help: 'The largest number of colours in the result. An image that has no more colours than this keeps them all.',
});

export const method = choice(METHOD_NAMES, {
  default: 'weighted-average',
  advanced: true,
  label: 'Starting colour',
  help: 'The colour that stands for a group at the start. `average` is the average of its different colours, `weighted-average` is the average of its pixels, and `median` is its middle colour.',
});

export const truecolorOutput = boolean({
  default: false,
  advanced: true,
  label: 'Output as RGB',
  help: 'Gives an `rgb24` image with the same colours, instead of a `paletted8` image.',
});

export const colorMatch = choice(['rgb', 'perceptual'], {
  default: 'rgb',
  label: 'Colour matching',
  choiceLabels: { rgb: 'nearest RGB values', perceptual: 'as the eye sees it' },
  help: '`rgb` takes the colour with the nearest red, green and blue values, and is several times as fast. `perceptual` is better for palettes with few colours, such as those of e-paper. It keeps gray free of coloured dots, and it keeps cyan and magenta from turning white.',
});

type Bits = Param<number, number, 'defaulted'>;

function levelBits(channel: string, bits: number, max: number): Bits {
  const help = `Each bit doubles the number of ${channel} levels.`;
  return integer({ min: 1, max, default: bits, unit: 'bits', help });
}

export function grayBits(bits: number): Bits {
  return {
    ...levelBits('gray', bits, 7),
    help: 'The number of bits in a gray result. 1 gives black and white, and 2 gives four grays.',
  };
}

export function channelBits(max: number): Record<keyof ChannelBits, Bits> {
  return {
    redBits: levelBits('red', 3, max),
    greenBits: levelBits('green', 3, max),
    blueBits: levelBits('blue', 2, max),
  };
}

export const FITS_A_PALETTE = sumAtMost(8, { redBits: 1, greenBits: 1, blueBits: 1 });
