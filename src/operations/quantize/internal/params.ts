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
  help: 'The most colours in the result. An image with no more than this keeps its own.',
});

export const method = choice(METHOD_NAMES, {
  default: 'weighted-average',
  advanced: true,
  help: 'The colour that a box starts with: the mean of its distinct colours, the mean of its pixels, or its middle colour.',
});

export const truecolorOutput = boolean({
  default: false,
  advanced: true,
  help: 'Gives the same colours as `rgb24` instead of `paletted8`.',
});

type Bits = Param<number, number, 'defaulted'>;

function levelBits(channel: string, bits: number, max: number): Bits {
  const help = `Each bit doubles the number of ${channel} levels.`;
  return integer({ min: 1, max, default: bits, unit: 'bits', help });
}

export function grayBits(bits: number): Bits {
  return {
    ...levelBits('gray', bits, 7),
    help: 'The bits of a gray result: 1 gives black and white, 2 gives four grays.',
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
