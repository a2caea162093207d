// Users' JavaScript. It is trusted, like a Function node's, and is compiled in this thread's own
// context: in a context of its own, each use of a global such as `Math` would go through a hook.
import { compileFunction } from 'node:vm';
import { messageOf, PixelwireError } from '../errors';

export interface UserCode {
  /** The parameter that holds it, for error texts. */
  key: string;
  /** A function body, or a whole function expression. */
  source: string;
  /** The names under which a body gets its arguments. */
  parameters: readonly string[];
  /** More names that it may use. */
  scope?: Readonly<Record<string, unknown>>;
}

type AnyFunction = (...values: unknown[]) => unknown;

/** Compiled once, and bound to a scope for each use. */
interface Compiled {
  bind: AnyFunction;
  guard: AnyFunction;
}

const FILENAME = 'pixelwire-user-code';
const PLACE = new RegExp(`${FILENAME}:(\\d+)`);
const LEADING_COMMENTS = /^(?:\s|\/\/.*|\/\*[^]*?\*\/)*/;
const FUNCTION_START = /^(?:\(?\s*(?:async\s+)?function\b|(?:async\s*)?(?:\([^()]*\)|[\w$]+)\s*=>)/;
const FINAL_SEMICOLON = /;(?:\s|\/\/.*$)*(?![^])/m;
const KEPT_CODES = 32;

/** Code that is compiled anew for each frame would start each in the interpreter. */
const compiledCodes = new Map<string, Compiled>();

function compile(source: string, parameters: readonly string[]): AnyFunction {
  return compileFunction(source, [...parameters], { filename: FILENAME }) as AnyFunction;
}

function lineOf(error: unknown): number | undefined {
  const line = PLACE.exec(String((Object(error) as Partial<Error>).stack))?.[1];
  return line === undefined ? undefined : Number(line);
}

/** A thrown text or number has no stack, so it can only have come from a line that says `throw`. */
function linesWithThrow(lines: string[]): number[] {
  return lines.flatMap((line, index) => (/\bthrow\b/.test(line.split('//')[0]) ? [index + 1] : []));
}

function codeError({ key, source }: UserCode, what: string, error: unknown): PixelwireError {
  const lines = source.split('\n');
  const line = lineOf(error);
  const suspects = line === undefined ? linesWithThrow(lines) : [Math.min(line, lines.length)];
  const place = suspects.length > 0 ? ` on line ${suspects.join(' or ')}` : '';
  return new PixelwireError('PW_PARAMETER', `${key} ${what}${place}: ${messageOf(error)}`, {
    cause: error,
  });
}

/** The source as a function expression that begins on its first line. */
function expressionOf(code: UserCode): string {
  const { source, parameters } = code;
  let expressionError: unknown;
  if (FUNCTION_START.test(source.replace(LEADING_COMMENTS, ''))) {
    const expression = `(${source.replace(FINAL_SEMICOLON, '')}\n)`;
    try {
      compile(expression, []);
      return expression;
    } catch (error) {
      // It may yet be a body that begins with a helper function.
      expressionError = error;
    }
  }
  try {
    compile(source, parameters);
    return `function (${parameters.join()}) {${source}\n}`;
  } catch (bodyError) {
    // The reading that got further is the one that the author meant.
    const isExpression = (lineOf(expressionError) ?? 0) >= (lineOf(bodyError) ?? 1);
    throw codeError(code, 'has a syntax error', isExpression ? expressionError : bodyError);
  }
}

function compileOnce(code: UserCode, names: string[]): Compiled {
  const list = code.parameters.join();
  const identity = `${list};${names.join()};${code.source}`;
  const compiled = compiledCodes.get(identity) ?? {
    bind: compile(`return ${expressionOf(code)}`, names),
    // Each code has a guard of its own, so that the JIT sees one callee there and inlines it.
    guard: compileFunction(
      `return (${list}) => { try { return run(${list}); } catch (error) { throw explain(error); } }`,
      ['run', 'explain'],
    ) as AnyFunction,
  };
  if (compiledCodes.size >= KEPT_CODES) compiledCodes.clear();
  compiledCodes.set(identity, compiled);
  return compiled;
}

/** A syntax error, and anything that the function throws later, is a `PW_PARAMETER` that names its line. */
export function compileUserCode<Hook>(code: UserCode): Hook {
  const { scope = {} } = code;
  const { bind, guard } = compileOnce(code, Object.keys(scope));
  const explain = (error: unknown): PixelwireError => codeError(code, 'failed', error);
  let run: unknown;
  try {
    run = bind(...Object.values(scope));
  } catch (error) {
    throw explain(error);
  }
  return guard(run, explain) as Hook;
}

/** Whether a hook's result is a number that a 32-bit float can hold. */
export function isFloat(value: unknown): value is number {
  return typeof value === 'number' && Number.isFinite(Math.fround(value));
}
