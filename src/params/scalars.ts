// Each reader takes a value or the text that a user typed for it, and gives undefined for a wrong one.
import type { Color, Range } from './spec';

const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
const HEX_COLOR = /^#([0-9a-f]{3}|[0-9a-f]{6}|[0-9a-f]{8})$/i;
const LONGEST_SCALAR_TEXT = 200;

/** Also undoes what word processors and Asian keyboards make of digits and the minus sign. */
function tidy(typed: string): string {
  if (typed.length > LONGEST_SCALAR_TEXT) return '';
  return typed
    .replace(/[！-～]/g, (wide) => wide.normalize('NFKC'))
    .replace(/[−–]/g, '-')
    .trim();
}

export function readNumber(value: unknown, range: Range = {}): number | undefined {
  const read = typeof value === 'string' && DECIMAL.test(tidy(value)) ? Number(tidy(value)) : value;
  if (typeof read !== 'number' || !Number.isFinite(read)) return undefined;
  const { min = -Infinity, max = Infinity, above = -Infinity, below = Infinity } = range;
  if (read < min || read > max || read <= above || read >= below) return undefined;
  if (range.integer && !Number.isSafeInteger(read)) return undefined;
  if (range.odd && Math.abs(read % 2) !== 1) return undefined;
  // This also turns −0 into 0.
  if (read === 0) return range.nonZero ? undefined : 0;
  return read;
}

function describeBounds({ min, max, above, below }: Range): string {
  if (min !== undefined && max !== undefined) return `from ${min} to ${max}`;
  const bounds: string[] = [];
  if (min !== undefined) bounds.push(`from ${min}`);
  else if (above !== undefined) bounds.push(`above ${above}`);
  if (max !== undefined) bounds.push(`up to ${max}`);
  else if (below !== undefined) bounds.push(`below ${below}`);
  return bounds.join(' and ');
}

/** Such as "whole number from 1 to 256". */
export function describeRange(range: Range, noun = 'number'): string {
  const { odd, integer, nonZero } = range;
  return [odd && 'odd', integer && 'whole', noun, describeBounds(range), nonZero && 'other than 0']
    .filter(Boolean)
    .join(' ');
}

export function readBoolean(value: unknown): boolean | undefined {
  const word = typeof value === 'string' ? tidy(value).toLowerCase() : value;
  if (word === true || word === 'true' || word === 1 || word === '1') return true;
  if (word === false || word === 'false' || word === 0 || word === '0') return false;
  return undefined;
}

export function readChoice(value: unknown, choices: readonly string[]): string | undefined {
  if (typeof value !== 'string' && typeof value !== 'number') return undefined;
  const word = tidy(String(value)).toLowerCase();
  return choices.find((choice) => choice.toLowerCase() === word);
}

export function readText(value: unknown): string | undefined {
  if (typeof value === 'number' || typeof value === 'boolean') return String(value);
  return typeof value === 'string' ? value : undefined;
}

/** Text becomes the JSON that it spells; anything else is left as it is. */
export function readJson(value: unknown): unknown {
  if (typeof value !== 'string') return value;
  try {
    return JSON.parse(value.trim());
  } catch {
    return value;
  }
}

export function readColor(value: unknown): Color | undefined {
  const given = readJson(value);
  let parts: unknown = given;
  if (typeof given === 'string' && HEX_COLOR.test(tidy(given))) {
    const digits = tidy(given).slice(1);
    const pairs = digits.length === 3 ? digits.replace(/./g, '$&$&') : digits;
    parts = pairs.match(/../g)?.map((pair) => parseInt(pair, 16));
  }
  if (!Array.isArray(parts) || parts.length < 3 || parts.length > 4) return undefined;
  const read = Array.from(parts, (part) => readNumber(part, { min: 0, max: 255, integer: true }));
  const [red, green, blue] = read;
  const alpha = read.length === 4 ? read[3] : 255;
  if (red === undefined || green === undefined || blue === undefined || alpha === undefined)
    return undefined;
  return [red, green, blue, alpha];
}
