// From a text or bytes to the modules of a symbol.
import { isUtf8 } from 'node:buffer';
import { describe, PixelwireError } from '../../../errors';
import type { Size } from '../../../image/pixel-image';
import { isLinear } from './formats';
import { WRITABLE, type WritableFormat } from './writable';
import { withCopy, withZxing } from './zxing';

/** One byte a module, with no quiet zone: 0 is dark. A linear code has one row. */
export interface Modules extends Size {
  data: Uint8ClampedArray;
}

export interface EncodeSettings {
  format: WritableFormat;
  errorCorrection: keyof typeof QR_LEVELS;
  gs1: boolean;
}

const QR_LEVELS = { low: 'L', medium: 'M', quartile: 'Q', high: 'H' };

function checkContent(given: string | Buffer, format: WritableFormat): string | Buffer {
  const { name, holds, isNumeric } = WRITABLE[format];
  const content = typeof given !== 'string' && isUtf8(given) ? given.toString() : given;
  if (!holds) return content;
  const text = isNumeric ? String(content).replace(/[\s-]/g, '') : String(content);
  if (holds[0].test(text)) return text;
  throw new PixelwireError(
    'PW_INPUT',
    `${name} can hold only ${holds[1]}, got ${describe(content)}; Code 128 and QR Code can hold other texts`,
  );
}

/** An ECI is a mark that names the character set. Without one, each reader makes its own guess. */
function withEci(
  content: string | Buffer,
  format: WritableFormat,
): [string | Buffer, eci?: string] {
  if (typeof content === 'string' && !/\P{ASCII}/u.test(content)) return [content];
  // libdmtx would put the mark into the text. Readers do recognise unmarked UTF-8.
  if (format === 'DataMatrix') return [Buffer.from(content), '0'];
  return typeof content === 'string' && WRITABLE[format].hasEci ? [content, 'UTF-8'] : [content];
}

function optionsOf({ format, errorCorrection, gs1 }: EncodeSettings, eci?: string): string {
  return [
    format === 'QRCode' && `ecLevel=${QR_LEVELS[errorCorrection]}`,
    // Many readers do not know the newer oblong sizes.
    format === 'DataMatrix' && 'forceSquare',
    eci && `eci=${eci}`,
    gs1 && 'gs1',
  ]
    .filter(Boolean)
    .join();
}

export function encode(given: string | Buffer, settings: EncodeSettings): Modules {
  const { format } = settings;
  const [content, eci] = withEci(checkContent(given, format), format);
  const options = {
    format,
    options: optionsOf(settings, eci),
    scale: 1,
    rotate: 0,
    invert: false,
    addHRT: false,
    addQuietZones: false,
  };
  const { error, symbol } = withZxing('writer', (zxing) =>
    typeof content === 'string'
      ? zxing.writeBarcodeFromText(content, options)
      : withCopy(zxing, content, (at) => zxing.writeBarcodeFromBytes(at, content.length, options)),
  );
  if (!error) return isLinear(format) ? { ...symbol, height: 1 } : symbol;
  const reason = error.replace(/^(Error|Warning) \d+: | \(retval: \d+\)$/g, '');
  throw new PixelwireError(
    'PW_INPUT',
    `${WRITABLE[format].name} cannot hold ${describe(given)}: ${reason}`,
  );
}
