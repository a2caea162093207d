import { parameterError, PixelwireError } from '../errors';
import { colorAmbiguity } from './colors';
import { expectation, readValue } from './kinds';
import { numberAmbiguity } from './numbers';
import type { Parameterized, ParamSpec, ParamSpecs, ParamValues, Rule, Scalar } from './spec';

type Values = Record<string, unknown>;
type Origins = Readonly<Record<string, string>>;

// Weights such as 0.2126 + 0.7152 + 0.0722 do not add up exactly in binary.
const SUM_SLACK = 1e-6;
const WORDS_EXPLAINED = 1000;

export function isEmpty(value: unknown): boolean {
  return (
    value === undefined || value === null || (typeof value === 'string' && value.trim() === '')
  );
}

export function isShown(spec: ParamSpec, values: Values): boolean {
  return Object.entries(spec.shownWhen ?? {}).every(([key, allowed]) =>
    allowed.includes((values[key] ?? '') as Scalar),
  );
}

function defaultOf(spec: ParamSpec): unknown {
  return spec.default === undefined ? undefined : readValue(spec, spec.default);
}

/** Why a typed value, or one word of a typed list, has two readings. */
function ambiguityIn(typed: string, spec: ParamSpec): string | undefined {
  if (spec.kind === 'number') return numberAmbiguity(typed, spec);
  if (spec.kind === 'color') return colorAmbiguity(typed);
  if (spec.kind !== 'numbers' && spec.kind !== 'matrix') return undefined;
  const words = typed.split(/[\s;]+/, WORDS_EXPLAINED);
  return words.map((word) => numberAmbiguity(word)).find(Boolean);
}

/**
 * Checks one value; an empty one takes the default. `origin`, such as `msg.size`, is where the flow
 * pointed for it. Finding nothing there is an error, or a typing mistake would pass for the default.
 */
export function parseParam(key: string, spec: ParamSpec, value: unknown, origin?: string): unknown {
  const sourceIsMissing = origin !== undefined && value === undefined && !spec.fromMessage;
  const mayBeEmpty = spec.default !== undefined || spec.optional;
  if (isEmpty(value) && mayBeEmpty && !sourceIsMissing) return defaultOf(spec);
  const read = isEmpty(value) ? undefined : readValue(spec, value);
  if (read !== undefined) return read;
  const error = parameterError(key, expectation(spec), value, origin);
  const ambiguity = typeof value === 'string' && ambiguityIn(value, spec);
  throw ambiguity ? new PixelwireError(error.code, `${error.message}. ${ambiguity}`) : error;
}

export function keysOfRule(rule: Rule): readonly string[] {
  if (rule.kind === 'min-unless') return [rule.key, rule.unless];
  return rule.kind === 'any-of' ? rule.keys : Object.keys(rule.weights);
}

export function checkRule(rule: Rule, values: Values, origins: Origins = {}): void {
  if (rule.kind === 'min-unless') {
    const { key, min, unless } = rule;
    // The value may be a percentage.
    if (values[unless] || parseFloat(String(values[key])) >= min) return;
    throw parameterError(
      key,
      `a whole number from ${min} unless ${unless} is on`,
      values[key],
      origins[key],
    );
  }
  if (rule.kind === 'any-of') {
    if (rule.keys.some((key) => values[key] !== undefined)) return;
    throw new PixelwireError(
      'PW_PARAMETER',
      `${rule.keys.join(' or ')} must be given, got nothing`,
    );
  }
  const terms = Object.entries(rule.weights);
  const sum = terms.reduce((total, [key, weight]) => total + weight * Number(values[key] ?? 0), 0);
  if (sum <= rule.max + SUM_SLACK) return;
  const formula = terms
    .map(([key, weight]) => (weight === 1 ? key : `${weight} × ${key}`))
    .join(' + ');
  throw parameterError(formula, `at most ${rule.max}`, Number(sum.toPrecision(10)));
}

/** Checks the declared parameters and fills in defaults. Keys that are not declared are left out. */
export function parseParams<P extends ParamSpecs>(
  { params, rules = [] }: Parameterized<P>,
  given: object,
  origins: Origins = {},
): ParamValues<P> {
  if (typeof given !== 'object' || given === null)
    throw parameterError('the parameters', 'an object', given);
  const values: Values = {};
  for (const [key, spec] of Object.entries(params)) {
    values[key] = isShown(spec, values)
      ? parseParam(key, spec, (given as Values)[key], origins[key])
      : defaultOf(spec);
  }
  for (const rule of rules) {
    if (keysOfRule(rule).every((key) => isShown(params[key], values)))
      checkRule(rule, values, origins);
  }
  return values as ParamValues<P>;
}
