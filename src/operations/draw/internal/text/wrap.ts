// Breaks a paragraph into lines, and shortens a line that is too long.
import { setLine, type Line, type Typesetting } from './line';
import { CLUSTER } from './runs';

const ELLIPSIS = '…';

type LineBreaker = new (text: string) => { nextBreak(): { position: number } | null };

export interface WrappedLine extends Line {
  /** The paragraph from this line's start on. */
  rest: string;
  /** It ends inside a word that was too long for any line. */
  splitsWord?: boolean;
}

/** Where a line may end, by the Unicode line breaking algorithm. */
function breaksOf(text: string): Set<number> {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- only wrapped text needs it
  const breaker = new (require('linebreak') as LineBreaker)(text);
  const breaks = new Set<number>();
  for (let next; (next = breaker.nextBreak());) breaks.add(next.position);
  return breaks;
}

/** The end of each cluster, and the width of the text up to there. Spaces at the end do not count. */
function measure(text: string, { glyphs }: Line): { end: number; pen: number; ink: number }[] {
  const advances = new Float64Array(text.length);
  for (const { index, advance } of glyphs) advances[index] += advance;
  let [end, pen, ink] = [0, 0, 0];
  return (text.match(CLUSTER) ?? []).map((cluster) => {
    for (let i = 0; i < cluster.length; i++) pen += advances[end++];
    if (cluster !== ' ') ink = pen;
    return { end, pen, ink };
  });
}

/** `whole` is the paragraph set as one line. */
export function wrap(text: string, whole: Line, room: number, setting: Typesetting): WrappedLine[] {
  if (whole.width <= room) return [{ ...whole, rest: text }];
  const breaks = breaksOf(text);
  const clusters = measure(text, whole);
  const lines: WrappedLine[] = [];
  for (let first = 0; first < clusters.length;) {
    const { end: start, pen } = clusters[first - 1] ?? { end: 0, pen: 0 };
    let limit = first;
    while (clusters[limit + 1]?.ink - pen <= room) limit++;
    // Letters at the end of a line may take other forms, so the line itself has the last word.
    for (; ; limit--) {
      let last = limit;
      while (last >= first && !breaks.has(clusters[last].end)) last--;
      const splitsWord = last < first;
      if (!splitsWord) limit = last;
      const part = text.slice(start, clusters[limit].end).trimEnd();
      const line = setLine(part, whole.isRightToLeft, setting);
      if (line.width > room && limit > first) continue;
      lines.push({ ...line, rest: text.slice(start), splitsWord });
      break;
    }
    first = limit + 1;
  }
  return lines;
}

/** As much of the text as fits with an ellipsis after it. */
export function shorten(
  text: string,
  isRightToLeft: boolean,
  room: number,
  setting: Typesetting,
): Line {
  const clusters = measure(text, setLine(text, isRightToLeft, setting));
  for (let last = clusters.findLastIndex(({ ink }) => ink <= room); ; last--) {
    const kept = text.slice(0, clusters[last]?.end ?? 0).trimEnd();
    const line = setLine(kept + ELLIPSIS, isRightToLeft, setting);
    if (line.width <= room || kept === '') return line;
  }
}
