// Cuts a line into runs of one font, script and direction, and puts them in the order of display.
import type { Span } from '../fonts/face';
import type { Font, FontStack } from '../fonts/font-set';

export interface Run extends Span {
  font: Font;
  /** The embedding level of the Unicode bidirectional algorithm. Odd ones run from right to left. */
  level: number;
}

interface Bidi {
  getEmbeddingLevels(
    text: string,
    direction?: 'ltr' | 'rtl',
  ): { levels: Uint8Array; paragraphs: { level: number }[] };
}

/** A character with its accents, or an emoji with its parts. Intl.Segmenter takes far longer. */
export const CLUSTER =
  /\p{RI}{2}|.(?:[\p{M}\p{Emoji_Modifier}\u{e0020}-\u{e007f}]|\u200c|\u200d\p{Extended_Pictographic}?)*/gsu;
const RIGHT_TO_LEFT = /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc\u200f\u202b\u202e\u2067]/;
const LETTER = /^\p{L}/u;

let bidi: Bidi | undefined;

function levelsOf(text: string, direction?: 'ltr' | 'rtl'): ReturnType<Bidi['getEmbeddingLevels']> {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- only right-to-left text needs it
  bidi ??= (require('bidi-js') as () => Bidi)();
  // bidi-js takes each half of a surrogate pair for a left-to-right letter, but emoji are neutral.
  return bidi.getEmbeddingLevels(text.replace(/[\u{1f000}-\u{1faff}]/gu, '!!'), direction);
}

/** A paragraph's first letter sets its direction. */
export function isRightToLeft(paragraph: string): boolean {
  return RIGHT_TO_LEFT.test(paragraph) && levelsOf(paragraph).paragraphs[0].level === 1;
}

/** Equal for letters that are shaped by the same rules. The scripts of Asia each have a block of 128. */
function scriptOf(cluster: string): number | undefined {
  if (!LETTER.test(cluster)) return undefined;
  const code = cluster.charCodeAt(0);
  if (code < 0x590 || code >= 0x1d00) return 0;
  return code >= 0x600 && code < 0x900 ? 1 : code >> 7;
}

/** Rule L2 of the bidirectional algorithm: from the highest level down, each stretch is reversed. */
function inDisplayOrder(runs: Run[]): Run[] {
  for (let level = Math.max(0, ...runs.map((run) => run.level)); level > 0; level--) {
    for (let start = 0; start < runs.length; start++) {
      let end = start;
      while (runs[end]?.level >= level) end++;
      runs.splice(start, end - start, ...runs.slice(start, end).reverse());
      start = end;
    }
  }
  return runs;
}

export function runsOf(line: string, fonts: FontStack, startsAtRight: boolean): Run[] {
  const isMixed = startsAtRight || RIGHT_TO_LEFT.test(line);
  const levels = isMixed ? levelsOf(line, startsAtRight ? 'rtl' : 'ltr').levels : undefined;
  const runs: Run[] = [];
  let script: number | undefined;
  let start = 0;
  for (const cluster of line.match(CLUSTER) ?? []) {
    const end = start + cluster.length;
    const font = fonts.fontFor(cluster);
    const level = levels?.[start] ?? 0;
    const own = scriptOf(cluster) ?? script;
    const last = runs.at(-1);
    if (last?.font === font && last.level === level && own === (script ?? own)) last.end = end;
    else runs.push({ start, end, font, level, isRightToLeft: level % 2 === 1 });
    script = own;
    start = end;
  }
  return inDisplayOrder(runs);
}
