// Base64 as it arrives. Node's own decoder skips unknown characters and stops at the first padding,
// and in a format with no checksum that gives a scrambled picture and no error.
import { PixelwireError } from '../errors';

const OUTSIDE_ALPHABET = /[^\w+/-]/;
const UNKNOWN = /[^\w+/=\s-]/;
/** Shorter groups that are not whole fours come from a flat colour with a plus sign in its code. */
const SHORTEST_GROUP = 16;
/** Plus signs do not fall so regularly this many times by chance. */
const MANY_GROUPS = 8;

function damaged(problem: string): PixelwireError {
  return new PixelwireError('PW_INPUT', `this base64 text is damaged: ${problem}`);
}

/** Whether the spaces indent or end the lines, or stand where a shell has joined them. */
function areSpacesLayout(text: string): boolean {
  const lines = text.split(/\r?\n/, MANY_GROUPS + 1);
  const groups = lines.length > 1 ? lines : text.split(/ +/, MANY_GROUPS + 1);
  const lengths = groups.slice(0, -1).map(({ length }) => length);
  const isRegular =
    lines.length > 1
      ? lines.slice(1).every((line, i) => /^\s/.test(line) || lines[i].endsWith(' '))
      : lengths.every((length) => length === lengths[0]) &&
        (lengths[0] % 4 === 0 || (lengths.length > 1 && lengths[0] >= SHORTEST_GROUP));
  return isRegular && (lengths.length === MANY_GROUPS || text.replace(/\s+/g, '').length % 4 === 0);
}

/** A web form or a query string turns each plus sign into a space. */
function restorePlusSigns(text: string): string {
  if (!text.includes(' ') || /[+_-]/.test(text)) return text;
  const trimmed = text.trim();
  if (areSpacesLayout(trimmed)) return text;
  const restored = trimmed.replace(/= +/g, '=').replaceAll(' ', '+');
  // Spaces at the end are plus signs only as far as the last group lacks characters.
  const lacking = -restored.replace(/\s/g, '').length & 3;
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
  return decodePieces(restorePlusSigns(text).replace(/\s+/g, ''));
}
