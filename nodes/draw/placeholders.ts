// Fills in `{msg.some.path}` and the time in what was typed in a dialog. It takes one pass, so
// nothing that a message supplies is expanded again.
import { describe } from '../../src/errors';
import { MAX_TEXT_LENGTH } from '../../src/operations/draw/internal/text-params';
import { TIME_PLACEHOLDER, timeText } from '../../src/operations/draw/internal/timestamps';

/** The decimals may also be written as in Python, `:.1f`, and the braces doubled as in a Template node. */
const PROPERTY = String.raw`\s*msg(?=[.[])\.?((?:[^{}:[\]]|\[[^{}\]]*\])+?)\s*(?::\s*\.?(\d)f?\s*)?`;
const PLACEHOLDER = new RegExp(
  String.raw`\{\{${PROPERTY}\}\}|\{${PROPERTY}\}|${TIME_PLACEHOLDER.source}`,
  'g',
);
const ONE_PROPERTY = new RegExp(String.raw`^\s*\{\{?${PROPERTY}\}\}?\s*$`);
/** Stands for a value that the message does not have. */
const MISSING = '–';
/** Hides the errors of binary fractions, as in 0.1 + 0.2. */
const SIGNIFICANT_DIGITS = 15;
const MAX_LISTED = 100;

export interface Filling {
  read(path: string): unknown;
  timestamp: number;
  timeZone?: string;
  warn(text: string): void;
}

function valueAt(path: string, { read, warn }: Filling): unknown {
  const value = read(path) ?? undefined;
  if (value === undefined) warn(`the message has no msg.${path}, so its place is left empty`);
  return value;
}

/** Halves round away from zero, and −0.04 becomes 0.0 with no sign. */
function rounded(value: number, decimals: number): string {
  const shifted = Number((Math.abs(value) * 10 ** decimals).toPrecision(SIGNIFICANT_DIGITS));
  return ((Math.sign(value) * Math.round(shifted)) / 10 ** decimals + 0).toFixed(decimals);
}

function plainText(value: unknown, decimals?: number): string {
  // Sensors often send their numbers as text.
  const number = Number(String(value).trim() || NaN);
  if (decimals !== undefined && Number.isFinite(number)) return rounded(number, decimals);
  if (typeof value === 'string') return value.slice(0, MAX_TEXT_LENGTH);
  if (typeof value !== 'number' || Number.isInteger(value)) return String(value);
  return String(Number(value.toPrecision(SIGNIFICANT_DIGITS)));
}

function propertyText(path: string, decimals: string | undefined, filling: Filling): string {
  const value = valueAt(path, filling);
  if (value === undefined) return MISSING;
  const parts: unknown[] = Array.isArray(value) ? value.slice(0, MAX_LISTED) : [value];
  if (parts.every((part) => ['string', 'number', 'boolean', 'bigint'].includes(typeof part)))
    return parts.map((part) => plainText(part, decimals ? Number(decimals) : undefined)).join(', ');
  filling.warn(`msg.${path} must be a text or a number to be written, got ${describe(value)}`);
  return MISSING;
}

export function fillInText(template: string, filling: Filling): string {
  return template
    .slice(0, MAX_TEXT_LENGTH)
    .replace(PLACEHOLDER, (_, ...groups: (string | undefined)[]) => {
      const [path, decimals, time = ''] = [
        groups[0] ?? groups[2],
        groups[1] ?? groups[3],
        groups[4],
      ];
      if (path === undefined) return timeText(time, filling.timestamp, filling.timeZone);
      return propertyText(path, decimals, filling);
    })
    .slice(0, MAX_TEXT_LENGTH);
}

/** A key that is not written, such as `points`, takes the message's value as it is. */
function fillInValue(key: string, value: unknown, filling: Filling): unknown {
  if (typeof value !== 'string' || !value.includes('{')) return value;
  const [, path, decimals] = ONE_PROPERTY.exec(value) ?? [];
  const isWritten = key === 'text' || key === 'label' || path === undefined || decimals;
  return isWritten ? fillInText(value, filling) : valueAt(path, filling);
}

export function fillInItem(item: unknown, filling: Filling): unknown {
  if (typeof item !== 'object' || item === null || Array.isArray(item)) return item;
  return Object.fromEntries(
    Object.entries(item).map(([key, value]) => [key, fillInValue(key, value, filling)]),
  );
}
