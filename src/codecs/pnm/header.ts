import { describe } from '../../errors';
import { directType } from '../../image/pixel-image';
import { damaged, unsupported, type ImageHeader } from '../codec';
import { cutShort } from '../shared/cut-short';
import { CARRIAGE_RETURN, HASH, LINE_FEED, Scanner } from './scanner';

const SNIFFED_BYTES = 512;
/** Some editors put one before a text file. */
const BYTE_ORDER_MARK = 'ï»¿';

/** The digit after the P that starts an image. */
export const Kind = { textPbm: 1, textPgm: 2, textPpm: 3, pbm: 4, pgm: 5, ppm: 6, pam: 7 } as const;

export interface PnmHeader extends ImageHeader {
  /** `text` is P1 to P3, `bits` is P4, and `bytes` is P5 to P7. */
  coding: 'text' | 'bits' | 'bytes';
  /** Samples a pixel, with alpha. */
  depth: number;
  maxval: number;
  pixelStart: number;
}

type Fields = Pick<PnmHeader, 'width' | 'height' | 'depth' | 'maxval'> & { isBilevel: boolean };

/**
 * The digit of the P1 to P7 at `start`, and where it ends. A sentence may start that way too, so what
 * follows must be a size or a PAM keyword, or else comments for as far as we look.
 */
export function findMagic(bytes: Buffer, start = 0): { kind: number; end: number } | undefined {
  const text = bytes.toString('latin1', start, start + SNIFFED_BYTES);
  const skipped = text.startsWith(BYTE_ORDER_MARK) ? BYTE_ORDER_MARK.length : 0;
  if (!/^P[1-7][\t-\r #]/.test(text.slice(skipped))) return undefined;
  const kind = Number(text[skipped + 1]);
  const rest = text.slice(skipped + 2).replace(/#[^\r\n]*/g, ' ');
  const header =
    kind === Kind.pam ? /^\s+(WIDTH|HEIGHT|DEPTH|MAXVAL|TUPLTYPE)\s/ : /^\s+\d+\s+\d+(\s|$)/;
  const isUndecided = text.length === SNIFFED_BYTES && /^\s+(\d+\s*|[A-Z]{1,8})?$/.test(rest);
  return header.test(rest) || isUndecided ? { kind, end: start + skipped + 2 } : undefined;
}

function codingOf(kind: number): PnmHeader['coding'] {
  if (kind <= Kind.textPpm) return 'text';
  return kind === Kind.pbm ? 'bits' : 'bytes';
}

function readPnmFields(scanner: Scanner, kind: number): Fields {
  const isBilevel = kind === Kind.textPbm || kind === Kind.pbm;
  const depth = kind === Kind.textPpm || kind === Kind.ppm ? 3 : 1;
  const [width, height] = [scanner.number('its width'), scanner.number('its height')];
  const maxval = isBilevel ? 1 : scanner.number('its largest sample');
  return { width, height, depth, maxval, isBilevel };
}

function readPamFields(scanner: Scanner): Fields {
  const numbers: Record<string, number> = { WIDTH: 0, HEIGHT: 0, DEPTH: 0, MAXVAL: 0 };
  let tupleType = '';
  for (;;) {
    if (!scanner.skipBlanks()) throw cutShort('PNM', 'header');
    const key = scanner.word();
    if (key === 'ENDHDR') break;
    if (key === 'TUPLTYPE') tupleType += scanner.restOfLine().toString('latin1').trim();
    else if (Object.hasOwn(numbers, key)) numbers[key] = scanner.number(`its ${key}`);
    else throw damaged('PNM', `its PAM header has the unknown line ${describe(key)}`);
  }
  scanner.restOfLine();
  const { WIDTH: width, HEIGHT: height, DEPTH: depth, MAXVAL: maxval } = numbers;
  if (depth === 0) throw damaged('PNM', 'its PAM header has no DEPTH');
  const types = depth < 3 ? /^(|(BLACKANDWHITE|GRAYSCALE)(_ALPHA)?)$/ : /^(|RGB(_ALPHA)?)$/;
  if (depth > 4 || !types.test(tupleType))
    throw unsupported(
      `PAM with the tuple type ${describe(tupleType)} and ${depth} samples a pixel`,
    );
  return { width, height, depth, maxval, isBilevel: maxval === 1 && tupleType.startsWith('BLACK') };
}

/** One byte of white space ends a header; or two, in one that was written with Windows line ends. */
function skipHeaderEnd(scanner: Scanner, start: number): number {
  const { bytes } = scanner;
  if (bytes[scanner.at] === HASH) scanner.skipComment();
  const { at } = scanner;
  const isPair = bytes[at] === CARRIAGE_RETURN && bytes[at + 1] === LINE_FEED;
  const isLoneReturn = /\r(?!\n)/.test(bytes.toString('latin1', start, at));
  return at + (isPair && !isLoneReturn ? 2 : 1);
}

/** The header of the image at `start`, or undefined if none starts there. */
export function readHeader(bytes: Buffer, start: number): PnmHeader | undefined {
  const magic = findMagic(bytes, start);
  if (!magic) return undefined;
  const { kind } = magic;
  const scanner = new Scanner(bytes, magic.end);
  const { isBilevel, ...fields } =
    kind === Kind.pam ? readPamFields(scanner) : readPnmFields(scanner, kind);
  const { depth, maxval } = fields;
  if (maxval < 1 || maxval > 65535)
    throw damaged('PNM', `its largest sample must be from 1 to 65535, got ${maxval}`);
  return {
    ...fields,
    type: isBilevel ? 'bilevel' : directType(depth < 3 ? 1 : 3, maxval > 255 ? 2 : 1),
    coding: codingOf(kind),
    pixelStart: skipHeaderEnd(scanner, start),
    comments: scanner.comments,
  };
}
