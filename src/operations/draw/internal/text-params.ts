// The settings of a text, which the node's own text and its items share. The editor uses this file too.
import { boolean, choice, integer, number, type ParamValues } from '../../../params';

/** What follows is cut off. */
export const MAX_TEXT_LENGTH = 10000;
export const FONT_SIZES = { min: 4, max: 1000 };

const length = { min: 1, max: 1e6, optional: true, unit: 'px' } as const;

export const boldParam = boolean({ default: false, help: 'Writes in bold letters.' });

export const layoutParams = {
  fit: choice(['none', 'wrap', 'shrink', 'ellipsis'], {
    default: 'none',
    label: 'If too long',
    choiceLabels: {
      none: 'run off the edge, or wrap at the width',
      wrap: 'wrap onto more lines',
      shrink: 'make the letters smaller',
      ellipsis: 'cut it short with …',
    },
    help: 'What happens to a text that is wider than `wrapWidth`, or reaches the edge of the image. `wrap` starts a new line. `shrink` makes the letters smaller, down to 8 pixels. `ellipsis` cuts the text short and adds `…`. These two also wrap if `maxLines` or `maxHeight` is set. `none` wraps only at `wrapWidth`.',
  }),
  wrapWidth: integer({
    ...length,
    label: 'Text width',
    placeholder: 'up to the edge',
    help: 'The width that the text must fit into, with its plate.',
  }),
  align: choice(['auto', 'left', 'center', 'right'], {
    default: 'auto',
    label: 'Alignment',
    help: 'How the lines are aligned, within `wrapWidth` if that is set. `auto` is left, or right for Hebrew and Arabic.',
  }),
  maxLines: integer({
    min: 1,
    optional: true,
    advanced: true,
    label: 'Most lines',
    placeholder: 'no limit',
    help: 'A text with more lines shrinks or ends with `…`.',
  }),
  maxHeight: integer({
    ...length,
    advanced: true,
    label: 'Text height',
    placeholder: 'no limit',
    help: 'A text that is higher than this shrinks or ends with `…`.',
  }),
  lineSpacing: number({
    min: 0.5,
    max: 10,
    default: 1,
    advanced: true,
    unit: 'times',
    slider: [0.7, 2],
    help: "The distance between lines. 1 is the font's own distance.",
  }),
};

export type TextLayout = ParamValues<typeof layoutParams>;
