// Where a node's parameters come from: the flow's literals, or a source that is read for each message.
import { promisify } from 'node:util';
import { describe, messageOf, PixelwireError } from '../../src/errors';
import { parseParams, type Parameterized } from '../../src/params';
import { getProperty } from './properties';
import type { Message, NodeConfig, Red, RedNode } from './red';
import { checkSourceType, sourceOf, type Source } from './source-types';

/** Gives the checked parameters for a message. */
export type ParamReader = (msg: Message) => Promise<Record<string, unknown>>;

interface SourceReader {
  /** For error texts: `msg.size`. */
  origin: string;
  read(msg: Message): unknown;
}

function readerOf(RED: Red, node: RedNode, source: Source): SourceReader {
  const { type } = source;
  const text = source.text.trim();
  if (type === 'msg') return { origin: `msg.${text}`, read: (msg) => getProperty(RED, msg, text) };
  if (type === 'jsonata') {
    const evaluate = promisify(RED.util.evaluateJSONataExpression);
    let expression: object | undefined;
    return {
      origin: `the expression ${describe(text)}`,
      read: (msg) => evaluate((expression ??= RED.util.prepareJSONataExpression(text, node)), msg),
    };
  }
  const evaluate = promisify(RED.util.evaluateNodeProperty);
  return {
    origin: type === 'env' ? `the environment variable ${text}` : `${type}.${text}`,
    read: (msg) => evaluate(text, type, node, msg),
  };
}

/** A source that fails does so only when its key is looked at, so not for a parameter that does not apply. */
async function readInto(
  given: NodeConfig,
  { key, origin, read }: SourceReader & { key: string },
  msg: Message,
): Promise<void> {
  try {
    given[key] = await read(msg);
  } catch (error) {
    const problem = `${key} cannot be read from ${origin}: ${messageOf(error)}`;
    Object.defineProperty(given, key, {
      get() {
        throw new PixelwireError('PW_PARAMETER', problem);
      },
    });
  }
}

/** Throws at once if the node's own settings are wrong. */
export function createParamReader(
  RED: Red,
  node: RedNode,
  config: NodeConfig,
  declared: Parameterized,
): ParamReader {
  const readers = Object.entries(declared.params).flatMap(([key, spec]) => {
    checkSourceType(key, spec, config);
    const source = sourceOf(key, spec, config);
    return source ? [{ key, ...readerOf(RED, node, source) }] : [];
  });
  if (readers.length === 0) {
    const fixed = Promise.resolve(parseParams(declared, config));
    return () => fixed;
  }
  const origins = Object.fromEntries(readers.map(({ key, origin }) => [key, origin]));
  return async (msg) => {
    const given = { ...config };
    await Promise.all(readers.map((reader) => readInto(given, reader, msg)));
    return parseParams(declared, given, origins);
  };
}
