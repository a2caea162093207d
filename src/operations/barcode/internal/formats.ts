// The barcode formats, under zxing's names.
import { parameterError } from '../../../errors';
import { readChoice } from '../../../params/scalars';

const MATRIX = 'QRCode MicroQRCode RMQRCode DataMatrix Aztec PDF417 MicroPDF417 MaxiCode'.split(
  ' ',
);
const LINEAR =
  'EAN13 EAN8 UPCA UPCE ISBN Code128 Code39 Code93 Codabar ITF DataBar DataBarLtd DataBarExp Telepen DXFilmEdge'.split(
    ' ',
  );
/** Special cases of the formats above. */
const MATRIX_VARIANTS = 'QRCodeModel1 QRCodeModel2 AztecCode AztecRune CompactPDF417'.split(' ');
const LINEAR_VARIANTS =
  'EANUPC Code39Std Code39Ext Code32 PZN ITF14 DataBarOmni DataBarStk DataBarStkOmni DataBarExpStk TelepenAlpha TelepenNumeric'.split(
    ' ',
  );

export const MAIN_FORMATS = [...MATRIX, ...LINEAR];
const READABLE = [...MAIN_FORMATS, ...MATRIX_VARIANTS, ...LINEAR_VARIANTS];

/** Other names in common use. Case, spaces and dashes never matter. */
export const FORMAT_ALIASES = {
  qr: 'QRCode',
  microqr: 'MicroQRCode',
  rmqr: 'RMQRCode',
  i25: 'ITF',
  interleaved2of5: 'ITF',
  databarlimited: 'DataBarLtd',
  databarexpanded: 'DataBarExp',
};

const GROUPS = {
  all: 'All',
  linear: 'AllLinear',
  '1d': 'AllLinear',
  matrix: 'AllMatrix',
  '2d': 'AllMatrix',
  ean: 'EANUPC',
  upc: 'EANUPC',
  'ean/upc': 'EANUPC',
};

export function isLinear(format: string): boolean {
  return !MATRIX.includes(format) && !MATRIX_VARIANTS.includes(format);
}

function findFormat(name: string): string | undefined {
  return readChoice(name, READABLE, { ...FORMAT_ALIASES, ...GROUPS });
}

/** Names as people type them, as the list that zxing takes. An empty list means all formats. */
export function readFormats(given: readonly string[] = []): string {
  const names = given
    .flatMap((text) => text.split(/[,;|\n]/))
    // A space may lie inside one name, as in "Code 128", or between two.
    .flatMap((name) => (findFormat(name) ? [name] : name.split(/\s+/)))
    .filter(Boolean);
  const formats = names.map((name) => {
    const format = findFormat(name);
    if (format) return format;
    throw parameterError(
      'each of formats',
      `one of linear, matrix, ${MAIN_FORMATS.join(', ')}`,
      name,
    );
  });
  return [...new Set(formats)].join();
}
