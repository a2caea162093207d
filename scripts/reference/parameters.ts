// Parameters as table rows, in the words that the dialogs and the errors use.
import { expectation, type ParamSpec, type Rule, type Scalar } from '../../src/params';
import { code, prose, table } from './markdown';

export type Row = [key: string, values: string, byDefault: string, help: string];

function either(words: string[]): string {
  return words.length > 1 ? `${words.slice(0, -1).join(', ')} or ${words.at(-1)}` : words[0];
}

function valuesOf(spec: ParamSpec): string {
  if (spec.kind === 'choice') return spec.choices.map(code).join(', ');
  if (spec.kind === 'color') return 'a colour';
  const unit = spec.kind === 'number' && spec.unit ? ` (${spec.unit})` : '';
  return prose(expectation(spec)) + unit;
}

function defaultOf(key: string, spec: ParamSpec): string {
  if (spec.fromMessage) return code(`msg.${key}`);
  if (spec.default === undefined)
    return spec.optional ? prose(spec.placeholder ?? 'none') : '**required**';
  if (spec.kind === 'code') return 'a sample';
  return code(typeof spec.default === 'string' ? spec.default : JSON.stringify(spec.default));
}

function conditionOf({ shownWhen = {} }: ParamSpec): string {
  const word = (value: Scalar): string => (value === '' ? 'empty' : code(value));
  const conditions = Object.entries(shownWhen).map(
    ([key, values]) => `${code(key)} is ${either(values.map(word))}`,
  );
  return conditions.length > 0 ? ` Applies when ${conditions.join(', and ')}.` : '';
}

export function rowOf([key, spec]: [string, ParamSpec]): Row {
  return [code(key), valuesOf(spec), defaultOf(key, spec), prose(spec.help) + conditionOf(spec)];
}

export function parameterTable(rows: Row[]): string | undefined {
  return rows.length > 0 ? table(['Key', 'Values', 'Default', 'Meaning'], rows) : undefined;
}

export function describeRule(rule: Rule): string {
  if (rule.kind === 'any-of') return `Give ${either(rule.keys.map(code))}.`;
  if (rule.kind === 'min-unless')
    return `${code(rule.key)} is at least ${rule.min} unless ${code(rule.unless)} is on.`;
  const terms = Object.entries(rule.weights).map(([key, weight]) =>
    weight === 1 ? code(key) : `${weight} × ${code(key)}`,
  );
  return `${terms.join(' + ')} is at most ${rule.max}.`;
}
