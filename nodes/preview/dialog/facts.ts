// Results that are not pictures, cut down to what a dialog can show.
import type { Fact } from '../protocol';

const MOST_FACTS = 24;
const MOST_ITEMS = 6;
const MOST_BARS = 256;

function textOf(value: unknown): string {
  if (typeof value === 'number')
    return String(Number.isInteger(value) ? value : Number(value.toPrecision(4)));
  if (ArrayBuffer.isView(value)) return `${value.byteLength} bytes`;
  if (Array.isArray(value))
    return value.length > MOST_ITEMS ? `a list of ${value.length}` : value.map(textOf).join(', ');
  if (typeof value !== 'object' || value === null) return String(value);
  return Object.entries(value)
    .map(([key, each]) => `${key} ${textOf(each)}`)
    .join(', ');
}

function hasParts(value: unknown): value is object {
  if (Array.isArray(value)) return value.length <= MOST_ITEMS && typeof value[0] === 'object';
  return typeof value === 'object' && value !== null && !ArrayBuffer.isView(value);
}

function isListOfObjects(value: unknown): value is object[] {
  return Array.isArray(value) && value.every((item) => hasParts(item) && !Array.isArray(item));
}

/** One fact for a plain value, and one for each part of an object. Of a list of objects, the first is shown. */
export function factsOf(name: string, value: unknown): Fact[] {
  if (isListOfObjects(value)) {
    const first = Object.entries(value[0] ?? {}).map(([key, part]): Fact => [
      `[0].${key}`,
      textOf(part),
    ]);
    return [[name, `${value.length} found`] as Fact, ...first].slice(0, MOST_FACTS);
  }
  if (!hasParts(value) || Array.isArray(value)) return [[name, textOf(value)]];
  return Object.entries(value)
    .flatMap(([key, part]): Fact[] => {
      if (!hasParts(part)) return [[key, textOf(part)]];
      return Object.entries(part).map(([inner, each]) => [`${key}.${inner}`, textOf(each)]);
    })
    .slice(0, MOST_FACTS);
}

/** The parts of several reports would be mixed up, so then each report is one fact. */
export function factsOfReports(reports: Record<string, unknown>): Fact[] {
  const entries = Object.entries(reports);
  if (entries.length === 1) return factsOf(...entries[0]);
  return entries.map(([name, value]) => [name, textOf(value)]);
}

/** Each channel's counts, added up into as many bars as can be drawn. */
export function barsOf(channels: number[][]): number[][] {
  return channels.map((counts) => {
    const bars = Array<number>(Math.min(counts.length, MOST_BARS)).fill(0);
    counts.forEach(
      (count, bin) => (bars[Math.floor((bin * bars.length) / counts.length)] += count),
    );
    return bars;
  });
}
