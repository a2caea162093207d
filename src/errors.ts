export type ErrorCode =
  | 'PW_INPUT'
  | 'PW_PARAMETER'
  | 'PW_DECODE'
  | 'PW_UNSUPPORTED'
  | 'PW_LIMIT'
  | 'PW_IO'
  | 'PW_ABORTED';

/** Every error that Pixelwire raises. Its text names what was expected, what came and the way out. */
export class PixelwireError extends Error {
  override readonly name = 'PixelwireError';

  constructor(
    readonly code: ErrorCode,
    message: string,
    options?: { cause?: unknown },
  ) {
    super(message, options);
  }
}

const ALLOCATION_FAILED =
  /allocation failed|invalid (typed )?array (buffer )?length|invalid string length|string longer than/i;

export function messageOf(error: unknown): string {
  const message = (error as { message?: unknown } | null | undefined)?.message;
  if (typeof message === 'string') return message;
  return typeof error === 'string' ? error : describe(error);
}

/** Gives a foreign error one of our codes, and keeps it as the `cause`. */
export function toPixelwireError(error: unknown, code: ErrorCode, prefix = ''): PixelwireError {
  if (error instanceof PixelwireError) return error;
  const message = messageOf(error);
  return ALLOCATION_FAILED.test(message)
    ? new PixelwireError('PW_LIMIT', `there is not enough memory: ${message}`, { cause: error })
    : new PixelwireError(code, prefix + message, { cause: error });
}

export function abortError(signal: AbortSignal): PixelwireError {
  return signal.reason instanceof PixelwireError
    ? signal.reason
    : new PixelwireError('PW_ABORTED', 'the work was aborted', { cause: signal.reason });
}

export function throwIfAborted(signal: AbortSignal | undefined): void {
  if (signal?.aborted) throw abortError(signal);
}

const SHOWN_CHARACTERS = 60;
const SHOWN_ITEMS = 6;

/** Names a value in an error text. It stays short and quick, however large or circular the value. */
export function describe(value: unknown, depth = 0): string {
  if (value === undefined) return 'nothing';
  if (typeof value === 'string') {
    const cut = value.length > SHOWN_CHARACTERS;
    return JSON.stringify(cut ? `${value.slice(0, SHOWN_CHARACTERS)}…` : value);
  }
  if (typeof value === 'function') return 'a function';
  if (typeof value !== 'object' || value === null) return String(value);
  if (ArrayBuffer.isView(value)) return `${value.byteLength} bytes`;
  if (Array.isArray(value)) {
    if (value.length > SHOWN_ITEMS || depth > 1) return `a list of ${value.length}`;
    return `[${value.map((item) => describe(item, depth + 1)).join(', ')}]`;
  }
  const keys = Object.keys(value);
  if (keys.length === 0) return 'an empty object';
  const shown = keys.slice(0, SHOWN_ITEMS).join(', ').slice(0, SHOWN_CHARACTERS);
  return `an object with ${shown}${keys.length > SHOWN_ITEMS ? '…' : ''}`;
}

/** The one shape of a parameter error: `width must be a whole number from 1, got "abc"`. */
export function parameterError(
  key: string,
  expected: string,
  got: unknown,
  origin?: string,
): PixelwireError {
  const from = origin ? ` (from ${origin})` : '';
  return new PixelwireError(
    'PW_PARAMETER',
    `${key} must be ${expected}, got ${describe(got)}${from}`,
  );
}
