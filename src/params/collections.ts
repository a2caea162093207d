// Like the scalar readers, each gives undefined for a wrong value.
import { readJson, readNumber } from './scalars';
import type { Count, KindOptions, Point, Range, Rectangle } from './spec';

// Lists are read on the main thread, so a message must not be able to make them endless.
const MAX_ITEMS = 65536;
const MAX_SIDE = 255;
const COORDINATE = { min: -1e9, max: 1e9, unit: 'px' };
const EXTENT = { min: 0, max: 1e9, unit: 'px' };
const DECIMAL_COMMA = /^\s*[+-]?\d+,\d+\s*$/;

export function readItems<T>(
  value: unknown,
  readItem: (item: unknown) => T | undefined,
  { minItems = 0, maxItems = MAX_ITEMS }: Count = {},
): T[] | undefined {
  if (!Array.isArray(value) || value.length < minItems || value.length > maxItems) return undefined;
  const items: T[] = [];
  for (const item of value) {
    const read = readItem(item);
    if (read === undefined) return undefined;
    items.push(read);
  }
  return items;
}

/**
 * "1 2 3", "1, 2, 3" or "1;2;3". Beside spaces or semicolons, a comma between two digits may be a
 * decimal comma, so it does not split.
 */
export function splitWords(line: string): string[] {
  const trimmed = line.trim().replace(/[,;]$/, '');
  return trimmed.split(/[\s;]/.test(trimmed) ? /[,;]?\s+|;/ : ',', MAX_ITEMS + 1);
}

export function readNumbers(value: unknown, spec: Range & Count): number[] | undefined {
  const given = readJson(value);
  const mayBeOne = !spec.integer && (spec.minItems ?? 0) <= 1;
  const isOne =
    typeof given === 'number' ||
    (mayBeOne && typeof given === 'string' && DECIMAL_COMMA.test(given));
  const items = isOne ? [given] : typeof given === 'string' ? splitWords(given) : given;
  return readItems(items, (item) => readNumber(item, spec), spec);
}

/** Rows as JSON, or as lines of numbers. */
export function readMatrix(value: unknown, spec: KindOptions['matrix']): number[][] | undefined {
  const given = readJson(value);
  const side = { minItems: 1, maxItems: spec.maxSide ?? MAX_SIDE };
  const lines =
    typeof given === 'string'
      ? given
          .trim()
          .split(/[\r\n]\s*| \/ /, MAX_ITEMS)
          .map(splitWords)
      : given;
  const rows = readItems(
    lines,
    (row) => readItems(row, (cell) => readNumber(cell, spec), side),
    side,
  );
  if (!rows) return undefined;
  const columns = spec.columns ?? rows[0].length;
  if (rows.some((row) => row.length !== columns)) return undefined;
  return spec.oddSides && (rows.length % 2 === 0 || columns % 2 === 0) ? undefined : rows;
}

export function describeMatrixShape({
  oddSides,
  columns,
  maxSide = MAX_SIDE,
}: KindOptions['matrix']): string {
  if (columns) return `${columns} in a row, at most ${maxSide} rows`;
  return `all of one length${oddSides ? ', with an odd width and height' : ''}, at most ${maxSide} a side`;
}

/** `[x, y]` or `{x, y}`. A box, circle or text that has an x and a y is not a point. */
export function readPoint(value: unknown): Point | undefined {
  const { x, y, width, w, radius, r, text } = Object(value);
  const isNamed = x !== undefined && (width ?? w ?? radius ?? r ?? text) === undefined;
  const pair = readItems(isNamed ? [x, y] : value, (item) => readNumber(item, COORDINATE), {
    minItems: 2,
    maxItems: 2,
  });
  return pair && [pair[0], pair[1]];
}

/** Points as JSON, or typed one on each line. */
export function readPoints(value: unknown, count: Count): Point[] | undefined {
  const given = readJson(value);
  const lines = typeof given === 'string' && given.trim().split(/[\r\n]\s*/, MAX_ITEMS + 1);
  return readItems(lines ? lines.map(splitWords) : given, readPoint, count);
}

export function readRectangle(value: unknown): Rectangle | undefined {
  if (typeof value !== 'object' || value === null) return undefined;
  const given = value as Record<string, unknown>;
  const [left, top] = [given.left, given.top].map((side) => readNumber(side, COORDINATE));
  const [width, height] = [given.width, given.height].map((side) => readNumber(side, EXTENT));
  if (left === undefined || top === undefined || width === undefined || height === undefined)
    return undefined;
  return { left, top, width, height };
}
