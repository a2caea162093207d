import { defineOperation } from '../../define/operation';
import { describe, parameterError, PixelwireError } from '../../errors';
import { toBuffer } from '../../image/bytes';
import type { PixelImage } from '../../image/pixel-image';
import { boolean, choice, integer } from '../../params';
import type { Modules } from './internal/encode';
import { FORMAT_ALIASES, isLinear } from './internal/formats';
import { WRITABLE, WRITABLE_FORMATS } from './internal/writable';

/** The largest symbol, a QR code of version 40, holds this many digits. */
const MOST_CHARACTERS = 7089;
const BAR_HEIGHT_MODULES = 40;

function acceptContent(value: unknown): string | Buffer {
  if (typeof value === 'number' && Math.abs(value) > Number.MAX_SAFE_INTEGER) {
    throw new PixelwireError(
      'PW_INPUT',
      `the number ${value} is too long to keep all its digits; send it as text`,
    );
  }
  const isPlain = ['string', 'bigint', 'boolean'].includes(typeof value) || Number.isFinite(value);
  const content = isPlain ? String(value) : toBuffer(value);
  if (!content?.length) {
    const hint =
      value && typeof value === 'object' && !content ? '; a JSON node makes text of it' : '';
    throw new PixelwireError(
      'PW_INPUT',
      `expected the text, number or Buffer to put in the code, got ${describe(value)}${hint}`,
    );
  }
  if (content.length <= MOST_CHARACTERS) return content;
  throw new PixelwireError(
    'PW_INPUT',
    `this text is too long for any code: it has ${content.length} characters, and the most is ${MOST_CHARACTERS} digits`,
  );
}

/** Draws the symbol in the middle of `image`, each module as a block of `across` × `down` pixels. */
function draw(modules: Modules, across: number, down: number, image: PixelImage): PixelImage {
  const { data, width, height } = image;
  const left = (width - modules.width * across) >> 1;
  const top = (height - modules.height * down) >> 1;
  data.fill(1);
  for (let row = 0; row < modules.height; row++) {
    const start = (top + row * down) * width;
    for (let column = 0, at = start + left; column < modules.width; column++, at += across)
      if (modules.data[row * modules.width + column] === 0) data.fill(0, at, at + across);
    for (let y = 1; y < down; y++) data.copyWithin(start + y * width, start, start + width);
  }
  return image;
}

export const barcodeWrite = defineOperation({
  id: 'barcode-write',
  paletteLabel: 'barcode / QR write',
  summary: 'Makes a QR code or a barcode from a text.',
  help: `The code is black on white, and has the empty margin that scanners need. A module is its smallest square or its narrowest bar. Each module is a whole number of pixels wide, so the edges are sharp.

Set the size here. If you resize the code later, its edges become soft. To put it on a label or a screen, use \`pw-composite\`.

For EAN and UPC, the check digit is added if you leave it out. A text that does not suit the format causes an error.`,
  takes: 'The text to put in the code. It may also be a number or a Buffer.',
  gives: 'A `bilevel` image.',
  label: '{format}',
  panes: 'after',
  sampleInput: '4012345678901',
  params: {
    format: choice(WRITABLE_FORMATS, {
      default: 'QRCode',
      aliases: FORMAT_ALIASES,
      choiceLabels: Object.fromEntries(WRITABLE_FORMATS.map((id) => [id, WRITABLE[id].name])),
      help: 'Phones read QR codes. Data Matrix needs less room. Code 128 suits handheld scanners. EAN and UPC are for product numbers.',
    }),
    width: integer({
      min: 1,
      optional: true,
      unit: 'px',
      placeholder: 'as wide as it needs',
      help: 'The width of the image. The code gets the largest modules that fit, and the rest is margin.',
    }),
    scale: integer({
      min: 1,
      max: 1000,
      default: 4,
      unit: 'px',
      slider: [1, 16],
      label: 'Module size',
      shownWhen: { width: [''] },
      help: 'The width of the smallest square or the narrowest bar. Higher values give a larger code.',
    }),
    height: integer({
      min: 1,
      optional: true,
      unit: 'px',
      label: 'Bar height',
      placeholder: `${BAR_HEIGHT_MODULES} modules`,
      shownWhen: { format: WRITABLE_FORMATS.filter(isLinear) },
      help: 'The height of the bars, which is also the height of the image.',
    }),
    errorCorrection: choice(['low', 'medium', 'quartile', 'high'], {
      default: 'medium',
      aliases: { l: 'low', m: 'medium', q: 'quartile', h: 'high' },
      shownWhen: { format: ['QRCode'] },
      help: 'How much of the code may be damaged or covered: about 7%, 15%, 25% or 30%. Higher levels need more modules.',
    }),
    quietZone: integer({
      min: 0,
      max: 100,
      optional: true,
      unit: 'modules',
      label: 'Margin',
      advanced: true,
      placeholder: 'automatic',
      help: 'The empty margin, also called the quiet zone. Make it smaller only if the code will lie on a white area. Bars have it on the left and right only.',
    }),
    gs1: boolean({
      default: false,
      label: 'GS1 data',
      advanced: true,
      shownWhen: { format: ['QRCode', 'DataMatrix', 'Code128'] },
      help: 'Turn this on for GS1 fields, such as `(01)09501101530003(17)271231`.',
    }),
  },
  accept: acceptContent,
  apply(content, params, { create }) {
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- loads on first use
    const { encode } = require('./internal/encode') as typeof import('./internal/encode');
    const { format, quietZone = WRITABLE[format].quietZone } = params;
    const modules = encode(content, params);
    const leastWidth = modules.width + 2 * quietZone;
    const { width = leastWidth * params.scale } = params;
    if (width < leastWidth)
      throw parameterError('width', `at least ${leastWidth} for this text and format`, width);
    const scale = Math.floor(width / leastWidth);
    const { height: barHeight = BAR_HEIGHT_MODULES * scale } = params;
    const [down, height] = isLinear(format)
      ? [barHeight, barHeight]
      : [scale, width + (modules.height - modules.width) * scale];
    return draw(modules, scale, down, create({ type: 'bilevel', width, height }));
  },
});
