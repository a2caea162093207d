// A node's settings as far as they can be judged before any message, by the run time's own checks.
import { messageOf } from '../../src/errors';
import {
  checkRule,
  isEmpty,
  isShown,
  keysOfRule,
  labelOf,
  parseParam,
  type ParamSpec,
} from '../../src/params';
import type { NodeConfig } from '../runtime/red';
import { checkSourceType, sourceOf, VARIABLE } from '../runtime/source-types';
import { inspectFilename } from './file-names';
import type { Form, Inspection } from './form';

/** The origin of a value that JSONata computes. */
export const EXPRESSION = 'the expression';

function variableIn(value: unknown): string | undefined {
  if (typeof value === 'string') return VARIABLE.test(value) ? value : undefined;
  if (typeof value !== 'object' || value === null) return undefined;
  return Object.values(value).map(variableIn).find(Boolean);
}

function originOf(key: string, spec: ParamSpec, config: NodeConfig): string | undefined {
  checkSourceType(key, spec, config);
  const source = sourceOf(key, spec, config);
  if (!source) return variableIn(config[key]);
  const { type, text } = source;
  if (type === 'jsonata') return EXPRESSION;
  return type === 'env' ? `$${text}` : `${type}.${text}`;
}

/** `maybe` when it depends on a value that is not known. */
function whetherItApplies(
  spec: ParamSpec,
  values: NodeConfig,
  unknown: Set<string>,
): 'yes' | 'no' | 'maybe' {
  const conditions = Object.entries(spec.shownWhen ?? {});
  const known = conditions.filter(([key]) => !unknown.has(key));
  if (!isShown({ ...spec, shownWhen: Object.fromEntries(known) }, values)) return 'no';
  return known.length === conditions.length ? 'yes' : 'maybe';
}

function inspectValues(form: Form, config: NodeConfig): Inspection {
  const found: Inspection = { values: {}, origins: {}, shown: new Set(), problems: {} };
  const { values, origins, shown, problems } = found;
  // Later conditions see a hidden parameter as its default.
  const effective: NodeConfig = {};
  const unknown = new Set<string>();
  for (const [key, spec] of Object.entries({ ...form.params, ...form.settings })) {
    const applies = whetherItApplies(spec, effective, unknown);
    effective[key] = spec.default;
    if (applies === 'no') continue;
    shown.add(key);
    unknown.add(key);
    try {
      const origin = originOf(key, spec, config);
      if (origin) origins[key] = origin;
      if (origin || (applies === 'maybe' && isEmpty(config[key]))) continue;
      effective[key] = values[key] = parseParam(key, spec, config[key]);
      unknown.delete(key);
    } catch (error) {
      problems[key] = messageOf(error);
    }
  }
  return found;
}

/** A rule is checked once all its values are known, and its problem stands at the first of them. */
function inspectRules({ rules = [] }: Form, { values, problems }: Inspection): void {
  for (const rule of rules) {
    const keys = keysOfRule(rule);
    try {
      if (keys.every((key) => key in values)) checkRule(rule, values);
    } catch (error) {
      problems[keys[0]] ??= messageOf(error);
    }
  }
}

export function inspect(form: Form, config: NodeConfig): Inspection {
  const inspection = inspectValues(form, config);
  inspectRules(form, inspection);
  inspectFilename(form, inspection);
  return inspection;
}

/** A problem starts with the keys that it is about. The dialog shows their labels, and not the keys. */
export function withLabels({ params, settings }: Form, problem: string): string {
  const specs = { ...params, ...settings };
  const [subject] = /^.*?(?= must | cannot )/.exec(problem) ?? [''];
  const labelled = subject.replace(/\w+/g, (word) =>
    Object.hasOwn(specs, word) ? labelOf(word, specs[word]) : word,
  );
  return labelled + problem.slice(subject.length);
}
