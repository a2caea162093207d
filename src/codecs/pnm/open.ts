import { PixelwireError } from '../../errors';
import { damaged, type ImageFile } from '../codec';
import { decodedRows } from '../shared/stored-rows';
import { decodePnm, rowBytesOf } from './decode';
import { readHeader, type PnmHeader } from './header';
import { HASH, Scanner } from './scanner';

const LETTER_P = 0x50;

/** The first P from `start` that is not in a comment, or -1. */
function findLetterP(bytes: Buffer, start: number): number {
  const scanner = new Scanner(bytes, start);
  let letter = bytes.indexOf(LETTER_P, start);
  while (letter >= 0) {
    const comment = bytes.subarray(scanner.at, letter).indexOf(HASH);
    if (comment < 0) break;
    scanner.at += comment;
    scanner.restOfLine();
    if (letter < scanner.at) letter = bytes.indexOf(LETTER_P, scanner.at);
  }
  return letter;
}

/** Images may follow one another in a file. Anything else after an image is ignored. */
function headerAfter(bytes: Buffer, last: PnmHeader): PnmHeader | undefined {
  const start =
    last.coding === 'text'
      ? findLetterP(bytes, last.pixelStart)
      : last.pixelStart + rowBytesOf(last) * last.height;
  const scanner = new Scanner(bytes, start);
  try {
    return start >= 0 && scanner.skipBlanks() ? readHeader(bytes, scanner.at) : undefined;
  } catch (error) {
    if (error instanceof PixelwireError) return undefined;
    throw error;
  }
}

export function openPnm(bytes: Buffer): ImageFile {
  const headers: PnmHeader[] = [];
  for (let header = readHeader(bytes, 0); header; header = headerAfter(bytes, header))
    headers.push(header);
  if (headers.length === 0) throw damaged('PNM', 'it does not start with P1 to P7 and a size');
  return {
    count: headers.length,
    header: (index) => headers[index],
    decode: (index, plan) => decodedRows(decodePnm(bytes, headers[index], plan), plan.region),
  };
}
