// Colours as CSS, colour pickers and people write them.
import COLOR_NAMES from 'color-name';
import { readNumber } from './numbers';
import type { Color } from './spec';
import { readJson, tidy } from './typed-text';

const HEX = /^(?:#([\da-f]{3,4})|(?:#|0x)?([\da-f]{6}|[\da-f]{8})|([\da-f]{3}))$/;
const GRAY_LEVEL_OR_HEX = /^(1\d\d|2[0-4]\d|25[0-5])$/;
const CSS_FUNCTION = /^(rgb|hsl)a?\s*\((.*)\);?$/;
const BYTE = { min: 0, max: 255, integer: true };
const FRACTION = { min: 0, max: 1 };
const LONGEST_LIST_TEXT = 65536;

export const COLOR_FORMS =
  'a name such as red, #rgb, #rrggbb, #rrggbbaa, rgb(r, g, b) or [r, g, b]';

/** Red, green, blue and perhaps alpha, each a whole number up to 255. */
function fromBytes(parts: readonly unknown[]): Color | undefined {
  if (parts.length < 3 || parts.length > 4) return undefined;
  const read = Array.from(parts, (part) => readNumber(part, BYTE));
  if (read.includes(undefined)) return undefined;
  const [red, green, blue, alpha = 255] = read as number[];
  return [red, green, blue, alpha];
}

const toByte = (fraction = NaN): number => Math.round(255 * fraction);

function fromHex(digits: string): Color | undefined {
  const pairs = digits.length <= 4 ? digits.replace(/./g, '$&$&') : digits;
  return fromBytes(pairs.match(/../g)?.map((pair) => parseInt(pair, 16)) ?? []);
}

/** As in CSS, a channel runs to 255 or 100%, and alpha to 1 or 100%. */
function fromRgb([red, green, blue, alpha = 1]: readonly unknown[]): Color | undefined {
  const channels = [red, green, blue].map((part) =>
    typeof part === 'string' && part.endsWith('%')
      ? toByte(readNumber(part, FRACTION))
      : Math.round(readNumber(part) ?? NaN),
  );
  return fromBytes([...channels, toByte(readNumber(alpha, FRACTION))]);
}

/** The conversion of CSS Color 4. */
function fromHsl(parts: readonly unknown[]): Color | undefined {
  const hue = readNumber(parts[0], { unit: '°' }) ?? NaN;
  const [saturation, lightness] = [parts[1], parts[2]].map(
    (part) => (readNumber(part, { min: 0, max: 100 }) ?? NaN) / 100,
  );
  const reach = saturation * Math.min(lightness, 1 - lightness);
  const channels = [0, 8, 4].map((offset) => {
    const sector = (offset + 12 + (hue % 360) / 30) % 12;
    return toByte(lightness - reach * Math.max(-1, Math.min(sector - 3, 9 - sector, 1)));
  });
  return fromRgb([...channels, parts[3]]);
}

const splitParts = (text: string): string[] => text.trim().split(/\s*[,;/]\s*|\s+/);

function fromText(typed: string): Color | undefined {
  const text = tidy(typed).toLowerCase();
  const hex = HEX.exec(text);
  if (hex) return GRAY_LEVEL_OR_HEX.test(text) ? undefined : fromHex(hex[1] ?? hex[2] ?? hex[3]);
  const [, model, inside] = CSS_FUNCTION.exec(text) ?? [];
  if (model) {
    const parts = splitParts(inside);
    return parts.length > 4 ? undefined : (model === 'rgb' ? fromRgb : fromHsl)(parts);
  }
  const name = text.replace(/[\s_-]/g, '');
  if (name === 'transparent') return [0, 0, 0, 0];
  if (Object.hasOwn(COLOR_NAMES, name))
    return fromBytes(COLOR_NAMES[name as keyof typeof COLOR_NAMES]);
  return fromBytes(splitParts(text.replace(/^\((.*)\)$/, '$1')));
}

/** Gives undefined for a wrong value. A number is wrong: it could be a gray level, RGB or RGBA. */
export function readColor(value: unknown): Color | undefined {
  const given = readJson(value);
  if (Array.isArray(given)) return fromBytes(given);
  if (typeof given === 'object' && given !== null) {
    // As the dashboard's colour picker sends it.
    const { r, g, b, a } = given as Record<string, unknown>;
    return fromRgb([r, g, b, a]);
  }
  return typeof value === 'string' ? fromText(value) : undefined;
}

/** Says why a typed colour has two readings, if it has. */
export function colorAmbiguity(typed: string): string | undefined {
  const text = tidy(typed);
  if (!GRAY_LEVEL_OR_HEX.test(text)) return undefined;
  return `${text} is ambiguous, because it can be a gray level or a hex code. Write rgb(${text}, ${text}, ${text}) or #${text}`;
}

/** The colours of a typed list, such as "black, light blue; rgb(255, 0, 0) #ff0". */
export function splitColors(line: string): string[] {
  if (line.length > LONGEST_LIST_TEXT) return [line];
  const items = line.match(/(?:\([^()]*\)|[^,;\r\n])+/g) ?? [];
  return items.flatMap((item) =>
    readColor(item) ? [item] : (item.match(/(?:\([^()]*\)|\S)+/g) ?? []),
  );
}
