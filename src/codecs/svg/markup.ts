// Finds the outermost element of an SVG file.

/** Editors put long comments and lists of entities before the first element. */
const SNIFFED_BYTES = 65536;
const ROOT = /<((?:[\w.-]+:)?svg)(?=[\s/>])/y;
const MARKUP_START = /^(\xef\xbb\xbf|\xff\xfe|\xfe\xff)?[\s\0]*(<|$)/;

/** By its byte order mark. Bytes that are no UTF-8 are nearly always Latin-1. */
export function textOf(bytes: Buffer, isCut = false): string {
  const marks: Record<string, string> = { fffe: 'utf-16le', feff: 'utf-16be' };
  const encoding = marks[bytes.toString('hex', 0, 2)] ?? 'utf-8';
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes, { stream: isCut });
  } catch {
    return bytes.toString('latin1');
  }
}

function endOfDeclaration(text: string, start: number): number {
  const after = (mark: string): number => {
    const index = text.indexOf(mark, start);
    return index < 0 ? text.length : index + mark.length;
  };
  if (text.startsWith('<!--', start)) return after('-->');
  if (text.startsWith('<?', start)) return after('?>');
  // A document type may hold declarations of its own in brackets.
  return text.slice(start, after('>')).includes('[') ? after(']') : after('>');
}

/** Undefined unless the first element is `svg`. `end` lies just after its name. */
export function findRoot(text: string): { name: string; end: number } | undefined {
  for (let at = text.indexOf('<'); at >= 0; at = text.indexOf('<', endOfDeclaration(text, at))) {
    if (text[at + 1] === '!' || text[at + 1] === '?') continue;
    ROOT.lastIndex = at;
    const name = ROOT.exec(text)?.[1];
    return name === undefined ? undefined : { name, end: ROOT.lastIndex };
  }
  return undefined;
}

export function isSvg(bytes: Buffer): boolean {
  return (
    MARKUP_START.test(bytes.toString('latin1', 0, 64)) &&
    findRoot(textOf(bytes.subarray(0, SNIFFED_BYTES), true)) !== undefined
  );
}
