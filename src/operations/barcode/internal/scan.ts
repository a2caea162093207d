// One pass of zxing over a gray image.
import { PixelwireError } from '../../../errors';
import type { PixelImage } from '../../../image/pixel-image';
import type { Point } from '../../../params';
import { withCopy, withZxing } from './zxing';

export interface Sighting {
  text: string;
  format: string;
  /** The symbol's top left, top right, bottom right and bottom left corner. */
  points: Point[];
  /** For a linear code: how many scan lines gave this text. */
  lines: number;
  /** Only for content that is not text. */
  bytes?: Buffer;
}

export interface ScanOptions {
  formats: string;
  /** Scans more lines, and also looks for turned, inverted and very large symbols. */
  triesHard: boolean;
}

// The numbers of zxing-cpp's enums.
const LOCAL_AVERAGE = 0;
const PLAIN_TEXT = 0;
const GUESS_CHARACTER_SET = 0;
const IGNORE_ADD_ON = 0;
const BINARY_CONTENT = 1;

/** The library's defaults, except that the text is the content itself, with no brackets added. */
const FIXED_OPTIONS = {
  binarizer: LOCAL_AVERAGE,
  textMode: PLAIN_TEXT,
  characterSet: GUESS_CHARACTER_SET,
  eanAddOnSymbol: IGNORE_ADD_ON,
  tryDenoise: false,
  isPure: false,
  downscaleFactor: 3,
  downscaleThreshold: 500,
  minLineCount: 2,
  maxNumberOfSymbols: 255,
  validateOptionalChecksum: false,
  returnErrors: false,
  tryCode39ExtendedMode: true,
};

export function scan(gray: PixelImage, { formats, triesHard }: ScanOptions): Sighting[] {
  const options = {
    ...FIXED_OPTIONS,
    formats,
    tryHarder: triesHard,
    tryRotate: triesHard,
    tryInvert: triesHard,
    tryDownscale: triesHard,
  };
  const results = withZxing('reader', (zxing) => {
    const vector = withCopy(zxing, gray.data, (address) =>
      zxing.readBarcodesFromPixmap(address, gray.width, gray.height, options),
    );
    const found = Array.from({ length: vector.size() }, (_, i) => vector.get(i) ?? []).flat();
    vector.delete();
    return found;
  });
  return results.map(({ error, text, format, position, lineCount, contentType, bytes }) => {
    if (error) throw new PixelwireError('PW_INPUT', `cannot search this image for codes: ${error}`);
    const { topLeft, topRight, bottomRight, bottomLeft } = position;
    return {
      text,
      format,
      points: [topLeft, topRight, bottomRight, bottomLeft].map(({ x, y }): Point => [x, y]),
      lines: lineCount,
      ...(contentType === BINARY_CONTENT && { bytes: Buffer.from(bytes) }),
    };
  });
}
