// Base64 as it arrives. Node's own decoder skips unknown characters and stops at the first padding,
// and in a format with no checksum that gives a scrambled picture and no error.
import { PixelwireError } from '../errors';

const OUTSIDE_ALPHABET = /[^\w+/-]/;
const UNKNOWN = /[^\w+/=\s-]/;
const [SPACE, PLUS, PADDING] = Buffer.from(' +=');
/** Shorter groups that are not whole fours come from a flat colour with a plus sign in its code. */
const SHORTEST_GROUP = 16;
/** Plus signs do not fall so regularly this many times by chance. */
const MANY_GROUPS = 8;

function damaged(problem: string): PixelwireError {
  return new PixelwireError('PW_INPUT', `this base64 text is damaged: ${problem}`);
}

/** The text with no white space. A plain loop, because `replace` is slow where it has many matches. */
function compact(text: string, spacesArePlus: boolean): string {
  const codes = Buffer.alloc(text.length);
  let length = 0;
  for (let i = 0; i < codes.length; i++) {
    const code = text.charCodeAt(i);
    if (code > SPACE && code < 0x80) codes[length++] = code;
    else if (code === SPACE && spacesArePlus && codes[length - 1] !== PADDING)
      codes[length++] = PLUS;
  }
  return codes.toString('latin1', 0, length);
}

/** Whether the spaces indent or end the lines, or stand where a shell has joined them. */
function areSpacesRegular(groups: string[], areLines: boolean): boolean {
  if (areLines) {
    const isAtEachBreak = groups
      .slice(1)
      .every((line, i) => /^\s/.test(line) || groups[i].endsWith(' '));
    return isAtEachBreak && groups.every((line) => !line.trim().includes(' '));
  }
  const [first, ...others] = groups.slice(0, -1).map(({ length }) => length);
  const isLikelyWidth = first % 4 === 0 || (others.length > 0 && first >= SHORTEST_GROUP);
  return isLikelyWidth && others.every((length) => length === first);
}

/** Only the characters that count. A web form or a query string turns each plus sign into a space. */
function significantCharacters(text: string): string {
  const bare = compact(text, false);
  if (!text.includes(' ') || /[+_-]/.test(text)) return bare;
  const trimmed = text.trim();
  const restored = compact(trimmed, true);
  const isWhole = bare.length % 4 === 0;
  // Padding fills the last group of four, so it tells which reading is right.
  if (bare.endsWith('=') && isWhole !== (restored.length % 4 === 0))
    return isWhole ? bare : restored;

  const areLines = trimmed.includes('\n');
  const groups = trimmed.split(areLines ? /\r?\n/ : / +/, MANY_GROUPS);
  if ((isWhole || groups.length === MANY_GROUPS) && areSpacesRegular(groups, areLines)) return bare;
  // Spaces at the end are plus signs only as far as the last group lacks characters.
  const lacking = -restored.length & 3;
  const endsInSpaces = text.trimStart().startsWith(' '.repeat(lacking), trimmed.length);
  return endsInSpaces && !restored.endsWith('=') ? restored + '+'.repeat(lacking) : restored;
}

/** Decodes pieces that were encoded one by one, each with its own padding. */
function decodePieces(text: string): Buffer {
  const bytes = Buffer.alloc(Math.ceil((3 * text.length) / 4));
  let length = 0;
  for (let start = 0; start < text.length;) {
    const padding = text.indexOf('=', start);
    const end = padding < 0 ? text.length : padding;
    const isLast = end + 2 >= text.length;
    const rest = (end - start) % 4;
    if (end > start && (rest === 1 || (rest === 0 && !isLast)))
      throw damaged(`characters are missing or were added before position ${end}`);
    if (end > start) length += bytes.write(text.slice(start, end), length, 'base64');
    start = end + 1;
  }
  return bytes.subarray(0, length);
}

/** Takes both alphabets, line breaks, padded pieces, and spaces for plus signs. */
export function decodeBase64(text: string): Buffer {
  if (!OUTSIDE_ALPHABET.test(text.slice(0, -2)) && /^[\w+/-]*=*$/.test(text.slice(-2)))
    return decodePieces(text);
  const unknown = UNKNOWN.exec(text);
  if (unknown)
    throw damaged(
      `it has the character ${JSON.stringify(unknown[0])} at position ${unknown.index}`,
    );
  return decodePieces(significantCharacters(text));
}
