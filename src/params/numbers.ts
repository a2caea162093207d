// Numbers as people type them: with a decimal comma, groups of thousands, a unit or a per cent sign.
import type { Range } from './spec';
import { tidy } from './typed-text';

type NumberSpec = Range & { unit?: string };

const DECIMAL = /^[+-]?(\d+([.,]\d*)?|[.,]\d+)(e[+-]?\d+)?$/i;
/** `1 000`, `1,000,000` or `1.000,5`. The decimal sign differs from the sign between the groups. */
const GROUPED = /^([+-]?[1-9]\d{0,2}([,.'’\s])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,](\d+))?$/;
const COMMA_OR_THOUSANDS = /^[+-]?[1-9]\d{0,2},\d{3}$/;
/** A width of `1.920` would round to 2. Pictures are seldom wider than four digits. */
const POINT_OR_THOUSANDS = /^[+-]?[1-9]\.(?!000)\d{3}$/;
const NUMBER_AND_SUFFIX = /^(.*\d[.,]?)\s*(\D*)$/;

/** For each declared unit, the suffixes that it takes beside its own name, with their factors. */
const SUFFIXES: Record<string, [RegExp, number][] | undefined> = {
  px: [[/^pixels?$/, 1]],
  '°': [[/^(º|˚|deg|degrees?)$/, 1]],
  dpi: [[/^ppi$/, 1]],
  times: [[/^[x×]$/, 1]],
  bytes: [
    [/^b$/, 1],
    [/^kb$/, 1e3],
    [/^mb$/, 1e6],
    [/^kib$/, 2 ** 10],
    [/^mib$/, 2 ** 20],
  ],
  ms: [[/^(s|sec|seconds?)$/, 1000]],
  s: [
    [/^(sec|seconds?)$/, 1],
    [/^ms$/, 0.001],
    [/^(min|minutes?)$/, 60],
  ],
};

const isWholePixels = ({ integer, unit }: NumberSpec): boolean => !!integer && unit === 'px';

/** A scale up to 100 counts in per cent, and a scale up to 1 in fractions. */
function percentFactor({ unit, integer, max, below }: NumberSpec): number | undefined {
  if (unit) return unit === '%' ? 1 : undefined;
  const highest = max ?? below ?? Infinity;
  if (highest === 100) return 1;
  return highest <= 1 && !integer ? 0.01 : undefined;
}

function factorOf(suffix: string, spec: NumberSpec): number | undefined {
  if (suffix === '%') return percentFactor(spec);
  const unit = spec.unit?.toLowerCase() ?? '';
  if (suffix === '' || suffix === unit || `${suffix}s` === unit) return 1;
  return SUFFIXES[unit === 'seconds' ? 's' : unit]?.find(([words]) => words.test(suffix))?.[1];
}

function splitSuffix(typed: string): [digits: string, suffix: string] {
  const [, digits = '', suffix = ''] = NUMBER_AND_SUFFIX.exec(tidy(typed)) ?? [];
  return [digits, suffix.toLowerCase()];
}

function isAmbiguous(digits: string, spec: NumberSpec): boolean {
  return (
    COMMA_OR_THOUSANDS.test(digits) || (isWholePixels(spec) && POINT_OR_THOUSANDS.test(digits))
  );
}

/** Says why a typed number has two readings, if it has. */
export function numberAmbiguity(typed: string, spec: NumberSpec = {}): string | undefined {
  const [digits] = splitSuffix(typed);
  if (!isAmbiguous(digits, spec)) return undefined;
  const sign = digits.includes(',') ? 'comma' : 'point';
  const [large, small] = [digits.replace(/[.,]/, ''), Number(digits.replace(',', '.'))];
  const fix = `Write ${large} or ${isWholePixels(spec) ? Math.round(small) : small}`;
  return `${digits} is ambiguous, because the ${sign} can separate thousands or decimals. ${fix}`;
}

function parseDigits(digits: string): number {
  if (DECIMAL.test(digits)) return Number(digits.replace(',', '.'));
  const [, whole, , decimals = '0'] = GROUPED.exec(digits) ?? [];
  return whole ? Number(`${whole.replace(/[^\d-]/g, '')}.${decimals}`) : NaN;
}

function parseNumber(typed: string, spec: NumberSpec): number {
  const [digits, suffix] = splitSuffix(typed);
  const factor = factorOf(suffix, spec);
  if (factor === undefined || isAmbiguous(digits, spec)) return NaN;
  // Without the rounding, 7% would be 0.07000000000000001.
  return factor === 1
    ? parseDigits(digits)
    : Number((parseDigits(digits) * factor).toPrecision(15));
}

/** Gives undefined for a wrong value. A size or position in whole pixels is rounded. */
export function readNumber(value: unknown, spec: NumberSpec = {}): number | undefined {
  const given = typeof value === 'string' ? parseNumber(value, spec) : value;
  if (typeof given !== 'number' || !Number.isFinite(given)) return undefined;
  const { min = -Infinity, max = Infinity, above = -Infinity, below = Infinity } = spec;
  // A width of 0.5 means half of the picture, and must not pass for one pixel.
  const isRounded = isWholePixels(spec) && !(min >= 1 && given < 1);
  const read = isRounded ? Math.round(given) : given;
  if (read < min || read > max || read <= above || read >= below) return undefined;
  if (spec.integer && !Number.isSafeInteger(read)) return undefined;
  if (spec.odd && Math.abs(read % 2) !== 1) return undefined;
  // This also turns −0 into 0.
  if (read === 0) return spec.nonZero ? undefined : 0;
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
