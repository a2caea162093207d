import { defineOperation } from '../../define/operation';
import { parameterError, PixelwireError } from '../../errors';
import { countSamples, levelCount } from '../../image/count-samples';
import type { PixelImage } from '../../image/pixel-image';
import { checkJobBytes } from '../../limits';
import { choice, integer } from '../../params';
import { colorsInUse } from './internal/colors-in-use';

/** The main thread rebuilds every row in one go, and again for each extra wire. */
const MAX_JOINT_COLORS = 600_000;
const ROW_BYTES = 100;

function perChannel(image: PixelImage, wantedBins?: number): number[][] {
  const levels = levelCount(image);
  const bins = wantedBins ?? levels;
  if (bins > levels)
    throw parameterError(
      'bins',
      `a whole number from 1 to ${levels} for this ${image.type} image`,
      bins,
    );
  return countSamples(image).map((counts) => {
    const binned = Array<number>(bins).fill(0);
    counts.forEach((count, value) => (binned[Math.floor((value * bins) / levels)] += count));
    return binned;
  });
}

function joint(image: PixelImage): number[][] {
  const { size, list } = colorsInUse(image);
  if (size > MAX_JOINT_COLORS) {
    throw new PixelwireError(
      'PW_LIMIT',
      `a joint histogram holds at most ${MAX_JOINT_COLORS} colours, got an image with ${size}; reduce them first with pw-reduce-rgb, or use the mode per-channel`,
    );
  }
  checkJobBytes(size * ROW_BYTES, `a joint histogram of ${size} colours`);
  return list();
}

export const histogram = defineOperation({
  id: 'histogram',
  summary: 'Counts how many pixels have each value or each colour.',
  help: `In the mode \`per-channel\`, the palette indices of a \`paletted8\` image are counted. Alpha is ignored.

The joint histogram of a photo is large. If the image has more than ${MAX_JOINT_COLORS} colours, the node reports an error. Put \`pw-reduce-rgb\` or \`pw-median-cut\` before it to reduce the colours. For the mean and the standard deviation, use \`pw-statistics\`.`,
  label: '{mode}',
  gives:
    'A list of counts for each channel. In the mode `joint`, it is a list with `[r, g, b, count]` for each colour in use, sorted by red, green and blue.',
  analysis: true,
  params: {
    mode: choice(['per-channel', 'joint'], {
      default: 'per-channel',
      label: 'Count',
      choiceLabels: { 'per-channel': 'each channel separately', joint: 'whole colours (joint)' },
      help: '`per-channel` counts the values of each channel separately. `joint` counts whole colours.',
    }),
    bins: integer({
      min: 1,
      max: 65536,
      optional: true,
      placeholder: 'one for each value',
      slider: [1, 256],
      shownWhen: { mode: ['per-channel'] },
      help: 'The values are grouped into this many equal ranges.',
    }),
  },
  apply: (image: PixelImage, { mode, bins }) =>
    mode === 'joint' ? joint(image) : perChannel(image, bins),
});
