// What `<key>Type` says of a parameter. The editor shares this, so it uses nothing of Node.js.
import { describe, parameterError, PixelwireError } from '../../src/errors';
import { isEmpty, type ParamSpec } from '../../src/params';
import type { NodeConfig } from './red';

const LITERAL_TYPES = ['str', 'num', 'bool', 'json'];
export const SOURCE_TYPES = ['msg', 'flow', 'global', 'env', 'jsonata'];

/** Where a value is read from for each message: `{type: 'msg', text: 'size.width'}`. */
export interface Source {
  type: string;
  text: string;
}

function typeOfKey(key: string, config: NodeConfig): string {
  return String(config[`${key}Type`] || 'str');
}

/** A literal has none, and nor has an empty key, unless its default is the message's property. */
export function sourceOf(key: string, spec: ParamSpec, config: NodeConfig): Source | undefined {
  if (isEmpty(config[key])) return spec.fromMessage ? { type: 'msg', text: key } : undefined;
  const type = typeOfKey(key, config);
  return LITERAL_TYPES.includes(type) ? undefined : { type, text: String(config[key]) };
}

/** Node-RED replaces a value that is wholly `${NAME}` or `$(NAME)` as the flow starts. */
export const VARIABLE = /^\$(?:\{(\S+)\}|\((\S+)\))$/;

/** In a running flow, such a value is left only if its variable is not set. */
export function unsetVariableIn(value: unknown): Source | undefined {
  const [, braced, bracketed] = (typeof value === 'string' && VARIABLE.exec(value)) || [];
  const name = braced ?? bracketed;
  return name && !/[{}]/.test(name) ? { type: 'env', text: name } : undefined;
}

/** Refuses an unknown type, and any source for what only the dialog may set. */
export function checkSourceType(key: string, spec: ParamSpec, config: NodeConfig): void {
  const type = sourceOf(key, spec, config)?.type ?? typeOfKey(key, config);
  if (LITERAL_TYPES.includes(type)) return;
  if (spec.kind === 'code' || spec.dialogOnly) {
    throw new PixelwireError(
      'PW_PARAMETER',
      `${key} must be written in the node's dialog, got the source ${describe(type)}`,
    );
  }
  if (SOURCE_TYPES.includes(type)) return;
  const allowed = [...LITERAL_TYPES, ...SOURCE_TYPES];
  throw parameterError(`${key}Type`, `one of ${allowed.join(', ')}`, type);
}
