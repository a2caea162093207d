import { abortError, throwIfAborted } from '../errors';
import { limitError } from '../limits';
import { getSettings } from '../settings';

/**
 * Runs `work` with a signal that fires on the caller's abort or at the time limit, and rejects
 * at that moment, whether or not the work can be stopped.
 */
export async function withDeadline<T>(
  signal: AbortSignal | undefined,
  work: (signal: AbortSignal) => Promise<T>,
): Promise<T> {
  throwIfAborted(signal);
  const { timeoutSeconds } = getSettings();
  const controller = new AbortController();
  let fail: ((error: Error) => void) | undefined;
  const stop = (reason: unknown): void => {
    controller.abort(reason);
    fail?.(abortError(controller.signal));
  };
  const forward = (): void => stop(signal?.reason);
  const expire = (): void =>
    stop(limitError(`the work took more than ${timeoutSeconds} s`, 'timeoutSeconds'));
  const timer = setTimeout(expire, timeoutSeconds * 1000);
  signal?.addEventListener('abort', forward);
  try {
    return await new Promise<T>((resolve, reject) => {
      fail = reject;
      work(controller.signal).then(resolve, reject);
    });
  } finally {
    clearTimeout(timer);
    signal?.removeEventListener('abort', forward);
    // The pool keeps the signal for a while, and must not keep the result through it.
    fail = undefined;
  }
}
