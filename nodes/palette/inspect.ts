// A node's settings as far as they can be judged before any message, by the run time's own checks.
import { messageOf, parameterError } from '../../src/errors';
import {
  checkRule,
  isEmpty,
  isShown,
  keysOfRule,
  parseParam,
  type ParamSpec,
} from '../../src/params';
import type { NodeConfig } from '../runtime/red';
import { LITERAL_TYPES, SOURCE_TYPES } from '../runtime/source-types';
import { inspectFilename } from './file-names';
import type { Form } from './form';

/** Node-RED replaces a value that is wholly `${NAME}` or `$(NAME)` as the flow starts. */
const VARIABLE = /^\$(\{\S+\}|\(\S+\))$/;

/** The origin of a value that JSONata computes. */
export const EXPRESSION = 'the expression';

export interface Source {
  type: string;
  text: string;
}

export interface Inspection {
  /** The checked values that apply and are known now, defaults filled in. */
  values: Record<string, unknown>;
  /** For each value that only the running flow knows, where it comes from: `msg.size`. */
  origins: Record<string, string>;
  /** The keys that apply, or may. */
  shown: Set<string>;
  problems: Record<string, string>;
}

/** Where a parameter is read from, unless it is a literal. */
export function sourceOf(key: string, spec: ParamSpec, config: NodeConfig): Source | undefined {
  if (isEmpty(config[key])) return spec.fromMessage ? { type: 'msg', text: key } : undefined;
  const type = String(config[`${key}Type`] || 'str');
  return LITERAL_TYPES.includes(type) ? undefined : { type, text: String(config[key]) };
}

function variableIn(value: unknown): string | undefined {
  if (typeof value === 'string') return VARIABLE.test(value) ? value : undefined;
  if (typeof value !== 'object' || value === null) return undefined;
  return Object.values(value).map(variableIn).find(Boolean);
}

function originOf(key: string, spec: ParamSpec, config: NodeConfig): string | undefined {
  const source = sourceOf(key, spec, config);
  if (!source) return variableIn(config[key]);
  const { type, text } = source;
  const allowed = spec.kind === 'code' ? [] : SOURCE_TYPES;
  if (!allowed.includes(type))
    throw parameterError(`${key}Type`, `one of ${[...LITERAL_TYPES, ...allowed].join(', ')}`, type);
  if (type === 'jsonata') return EXPRESSION;
  return type === 'env' ? `$${text}` : `${type}.${text}`;
}

/** Undefined when it hangs on a value that is not known. */
function applies(spec: ParamSpec, values: NodeConfig, unknown: Set<string>): boolean | undefined {
  const conditions = Object.entries(spec.shownWhen ?? {});
  const known = conditions.filter(([key]) => !unknown.has(key));
  if (!isShown({ ...spec, shownWhen: Object.fromEntries(known) }, values)) return false;
  return known.length === conditions.length ? true : undefined;
}

export function inspect(form: Form, config: NodeConfig): Inspection {
  const found: Inspection = { values: {}, origins: {}, shown: new Set(), problems: {} };
  const { values, origins, shown, problems } = found;
  // Later conditions see a hidden parameter as its default.
  const effective: NodeConfig = {};
  const unknown = new Set<string>();
  for (const [key, spec] of Object.entries({ ...form.params, ...form.settings })) {
    const isSure = applies(spec, effective, unknown);
    effective[key] = spec.default;
    if (isSure === false) continue;
    shown.add(key);
    unknown.add(key);
    try {
      const origin = originOf(key, spec, config);
      if (origin) origins[key] = origin;
      if (origin || (!isSure && isEmpty(config[key]))) continue;
      effective[key] = values[key] = parseParam(key, spec, config[key]);
      unknown.delete(key);
    } catch (error) {
      problems[key] = messageOf(error);
    }
  }
  for (const rule of form.rules ?? []) {
    const keys = keysOfRule(rule);
    try {
      if (keys.every((key) => key in values)) checkRule(rule, values);
    } catch (error) {
      problems[keys[0]] ??= messageOf(error);
    }
  }
  inspectFilename(form, found);
  return found;
}
