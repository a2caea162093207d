// Each reader takes a value or the text that a user typed for it, and gives undefined for a wrong one.
import { tidy } from './typed-text';

export { COLOR_FORMS, readColor, splitColors } from './colors';
export { describeRange, readNumber } from './numbers';
export { readJson } from './typed-text';

const YES = /^(true|1|on|yes|y|enabled?)$/i;
const NO = /^(false|0|off|no|n|disabled?)$/i;

export function readBoolean(value: unknown): boolean | undefined {
  if (typeof value === 'boolean') return value;
  if (typeof value !== 'string' && typeof value !== 'number') return undefined;
  const word = tidy(String(value));
  if (YES.test(word)) return true;
  return NO.test(word) ? false : undefined;
}

/** "Top left" is `top-left`, and "grey" is `gray`. A sign or a gap between digits still counts. */
function spellingOf(word: string): string {
  return word
    .toLowerCase()
    .replace(/(?<=[a-z])[\s_-]+|[\s_-]+(?=[a-z])/g, '')
    .replace('grey', 'gray')
    .replace('centre', 'center')
    .replace('colour', 'color');
}

/** `aliases` gives the choice for each of its other names. */
export function readChoice(
  value: unknown,
  choices: readonly string[],
  aliases: Readonly<Record<string, string>> = {},
): string | undefined {
  if (typeof value !== 'string' && typeof value !== 'number') return undefined;
  if (choices.includes(value as string)) return value as string;
  const word = spellingOf(tidy(String(value)));
  const isMeant = (name: string): boolean => spellingOf(name) === word;
  return choices.find(isMeant) ?? Object.entries(aliases).find(([name]) => isMeant(name))?.[1];
}

export function readText(value: unknown): string | undefined {
  if (typeof value === 'number' || typeof value === 'boolean') return String(value);
  return typeof value === 'string' ? value : undefined;
}
