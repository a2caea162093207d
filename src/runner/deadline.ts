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
  const stopped = new Promise<never>((_, reject) => {
    controller.signal.addEventListener('abort', () => reject(abortError(controller.signal)));
  });
  const forward = (): void => controller.abort(signal?.reason);
  const expire = (): void =>
    controller.abort(limitError(`the work took more than ${timeoutSeconds} s`, 'timeoutSeconds'));
  const timer = setTimeout(expire, timeoutSeconds * 1000);
  signal?.addEventListener('abort', forward);
  try {
    return await Promise.race([stopped, work(controller.signal)]);
  } finally {
    clearTimeout(timer);
    signal?.removeEventListener('abort', forward);
  }
}
