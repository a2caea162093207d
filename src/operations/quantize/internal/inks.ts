// How a palette's colours really look on a panel.
import { parameterError } from '../../../errors';
import { choice, colors, type ParamValues } from '../../../params';
import { toPalette } from './packed-color';

/** In the order of each palette. */
const TYPICAL: Readonly<Record<string, number[]>> = {
  // ACeP, as Pimoroni's Inky library gives it for the 5.7-inch panel.
  'epaper-7': [0x393039, 0xffffff, 0x3a5b46, 0x3d3b5e, 0x9c484b, 0xd0be47, 0xb16a49],
  // Spectra 6, as the epaper-image-convert library gives it.
  'epaper-6': [0x020202, 0xbec8c8, 0xcdca00, 0x871300, 0x05409e, 0x27663c],
};

export const inkParams = {
  inks: choice(['ideal', 'typical', 'measured'], {
    default: 'ideal',
    label: 'Panel inks',
    choiceLabels: {
      ideal: "the palette's pure colours",
      typical: 'a typical panel',
      measured: 'my own measurements',
    },
    help: 'The inks of a real panel are much duller than the palette. If the node knows them, photos look more natural on the panel, although the preview looks too colourful. `ideal` takes the palette as it is. `typical` has published values for `epaper-6` and `epaper-7`. `measured` takes your own.',
  }),
  inkColors: colors({
    minItems: 1,
    maxItems: 256,
    label: 'Ink colours',
    shownWhen: { inks: ['measured'] },
    help: 'How each colour of the palette looks on your panel, in the order of the palette. Show all colours on the panel, take a photo in even daylight, and pick them from the photo.',
  }),
};

/** As r, g, b for each entry of `palette`, whose name is `name`. */
export function inksOf(
  palette: Buffer,
  name: string,
  { inks, inkColors }: ParamValues<typeof inkParams>,
): Buffer {
  if (inks === 'ideal') return palette;
  if (inks === 'typical') {
    if (Object.hasOwn(TYPICAL, name)) return toPalette(TYPICAL[name]);
    const known = Object.keys(TYPICAL).join(' and ');
    throw parameterError('inks', `ideal or measured, as only ${known} have typical inks`, inks);
  }
  const count = palette.length / 3;
  if (inkColors.length === count) return Buffer.from(inkColors.flatMap((ink) => ink.slice(0, 3)));
  throw parameterError('the number of inkColors', `${count}, like the palette's`, inkColors.length);
}
