// Where a node's parameters come from: the flow's literals, or a source that is read for each message.
import { describe, messageOf, parameterError, PixelwireError } from '../../src/errors';
import { isEmpty, parseParams, type Parameterized, type ParamSpec } from '../../src/params';
import { getProperty } from './properties';
import type { Message, NodeConfig, Red, RedNode } from './red';
import { LITERAL_TYPES, SOURCE_TYPES } from './source-types';

type Values = Record<string, unknown>;

interface Source {
  key: string;
  /** For error texts: `msg.size`. */
  origin: string;
  read(msg: Message): unknown;
}

function fromCallback(
  call: (callback: (error: unknown, value?: unknown) => void) => void,
): Promise<unknown> {
  return new Promise((resolve, reject) =>
    call((error, value) => (error ? reject(error) : resolve(value))),
  );
}

function sourceOf(
  RED: Red,
  node: RedNode,
  config: NodeConfig,
  key: string,
  spec: ParamSpec,
): Source | undefined {
  const type = config[`${key}Type`] || 'str';
  const isUnset = isEmpty(config[key]);
  if (isUnset && spec.fromMessage) return { key, origin: `msg.${key}`, read: (msg) => msg[key] };
  if (LITERAL_TYPES.includes(type as string)) return undefined;
  if (spec.kind === 'code') {
    throw new PixelwireError(
      'PW_PARAMETER',
      `${key} must be written in the node's dialog, got the source ${describe(type)}`,
    );
  }
  if (!SOURCE_TYPES.includes(type as string)) {
    throw parameterError(
      `${key}Type`,
      `one of ${[...LITERAL_TYPES, ...SOURCE_TYPES].join(', ')}`,
      type,
    );
  }
  if (isUnset) return undefined;

  const text = String(config[key]).trim();
  if (type === 'msg')
    return { key, origin: `msg.${text}`, read: (msg) => getProperty(RED, msg, text) };
  if (type === 'jsonata') {
    let expression: object | undefined;
    const read = (msg: Message): unknown =>
      fromCallback((callback) =>
        RED.util.evaluateJSONataExpression(
          (expression ??= RED.util.prepareJSONataExpression(text, node)),
          msg,
          callback,
        ),
      );
    return { key, origin: `the expression ${describe(text)}`, read };
  }
  const read = (msg: Message): unknown =>
    fromCallback((callback) =>
      RED.util.evaluateNodeProperty(text, type as string, node, msg, callback),
    );
  return {
    key,
    origin: type === 'env' ? `the environment variable ${text}` : `${type}.${text}`,
    read,
  };
}

/** Gives the checked parameters for a message. Throws at once if the node's own settings are wrong. */
export function createParamReader(
  RED: Red,
  node: RedNode,
  config: NodeConfig,
  declared: Parameterized,
): (msg: Message) => Promise<Values> {
  const sources = Object.entries(declared.params).flatMap(
    ([key, spec]) => sourceOf(RED, node, config, key, spec) ?? [],
  );
  if (sources.length === 0) {
    const fixed = Promise.resolve(parseParams(declared, config));
    return () => fixed;
  }
  const origins = Object.fromEntries(sources.map(({ key, origin }) => [key, origin]));
  return async (msg) => {
    const given = { ...config };
    await Promise.all(
      sources.map(async ({ key, origin, read }) => {
        try {
          given[key] = await read(msg);
        } catch (error) {
          throw new PixelwireError(
            'PW_PARAMETER',
            `${key} cannot be read from ${origin}: ${messageOf(error)}`,
          );
        }
      }),
    );
    return parseParams(declared, given, origins);
  };
}
