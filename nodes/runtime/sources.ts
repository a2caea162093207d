// Where a node's parameters come from: the flow's literals, or a source that is read for each message.
import { promisify } from 'node:util';
import { describe, messageOf, PixelwireError } from '../../src/errors';
import { isShown, parseParams, type Parameterized } from '../../src/params';
import { getProperty } from './properties';
import type { Message, NodeConfig, Red, RedNode } from './red';
import { checkSourceType, sourceOf, unsetVariableIn, type Source } from './source-types';
import { warnOnce } from './warnings';

/** Gives the checked parameters for a message. */
export type ParamReader = (msg: Message) => Promise<Record<string, unknown>>;

interface SourceReader {
  /** For error texts: `msg.size`. */
  origin: string;
  read(msg: Message): unknown;
}

/** `NAME`, `${NAME}` or text with several such. Node-RED itself gives an unset variable as empty text. */
function checkIsSet(RED: Red, node: RedNode, text: string): void {
  const names = [...text.matchAll(/\$\{([^}]+)\}/g)].map(([, name]) => name);
  const unset = (names.length > 0 ? names : [text]).find(
    (name) => RED.util.getSetting(node, name) === undefined,
  );
  if (unset !== undefined) throw new Error(`${unset} is not set`);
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
    read(msg) {
      if (type === 'env') checkIsSet(RED, node, text);
      return evaluate(text, type, node, msg);
    },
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
    const source = sourceOf(key, spec, config) ?? unsetVariableIn(config[key]);
    return source ? [{ key, ...readerOf(RED, node, source) }] : [];
  });
  if (readers.length === 0) {
    const fixed = Promise.resolve(parseParams(declared, config));
    return () => fixed;
  }
  const origins = Object.fromEntries(readers.map(({ key, origin }) => [key, origin]));
  const warn = warnOnce(node);
  return async (msg) => {
    const given = { ...config };
    await Promise.all(readers.map((reader) => readInto(given, reader, msg)));
    const params = parseParams(declared, given, origins);
    if ('filename' in origins && isShown(declared.params.filename, params) && !params.filename)
      warn(`the file name from ${origins.filename} is empty, so no file is read or written`);
    return params;
  };
}
