import { defineOperation } from '../../define/operation';
import { toDirect } from '../../image/convert';
import { channelCount, type ImageType, type PixelImage } from '../../image/pixel-image';
import { choice, onlyWhen } from '../../params';
import { grayLevels } from './internal/dither/diffuse-gray';
import { BAYER, customRanks, SAMPLE_RANKS } from './internal/dither/ranks';
import { applyRanks, type LevelTables } from './internal/dither/threshold-matrix';
import { levelValues, paletteOfLevels, type ChannelBits } from './internal/palettes';
import { channelBits, grayBits } from './internal/params';

/** The kind of result, and what each level puts into it. */
interface Output {
  type: ImageType;
  palette?: Buffer;
  tables: LevelTables;
}

function grayOutput(bits: number): Output {
  const { type, samples } = grayLevels(bits);
  return { type, tables: [samples] };
}

function colorOutput(bits: ChannelBits): Output {
  const { redBits, greenBits, blueBits } = bits;
  const values = [redBits, greenBits, blueBits].map((count) => Uint8Array.from(levelValues(count)));
  if (redBits + greenBits + blueBits > 8) return { type: 'rgb24', tables: values };
  const shifts = [greenBits + blueBits, blueBits, 0];
  const tables = values.map((levels, channel) =>
    levels.map((_, level) => level << shifts[channel]),
  );
  return { type: 'paletted8', palette: paletteOfLevels(bits), tables };
}

export const orderedDither = defineOperation({
  id: 'ordered-dither',
  paletteLabel: 'dither: ordered',
  summary: 'Reduces the colours, and keeps the tones with a fine, regular pattern (dithering).',
  help: `A gray image uses the gray bits, and becomes \`bilevel\` with 1 bit. A colour image uses the red, green and blue bits. It becomes \`paletted8\` if they add up to 8 or less, and \`rgb24\` otherwise. 5, 6 and 5 bits suit an RGB565 display. To get black and white from a colour image, put \`pw-rgb-to-gray\` first.

No pixel depends on another, so the still parts of a video stay still. \`pw-error-diffusion\` shows more detail.`,
  starters: { ranks: SAMPLE_RANKS },
  params: {
    grayBits: grayBits(3),
    ...channelBits(8),
    matrix: choice(['bayer-4', 'bayer-16', 'custom'], {
      optional: true,
      placeholder: 'bayer-16 for black and white, else bayer-4',
      label: 'Pattern',
      help: 'The pattern of dots. The larger pattern shows more tones between two levels.',
    }),
    ...onlyWhen({ matrix: ['custom'] }, { ranks: customRanks }),
  },
  apply(image: PixelImage, params, context) {
    const direct = toDirect(image);
    const { tables, ...output } =
      channelCount(direct) === 1 ? grayOutput(params.grayBits) : colorOutput(params);
    const { matrix = output.type === 'bilevel' ? 'bayer-16' : 'bayer-4' } = params;
    const ranks = matrix === 'custom' ? params.ranks : BAYER[matrix]();
    return applyRanks(direct, ranks, tables, context.create({ ...direct, ...output }), context);
  },
});
