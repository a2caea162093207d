import type { Codec } from '../codecs/codec';
import { codecs } from '../codecs/registry';
import { throwIfAborted } from '../errors';
import { inWorker, type JobOptions } from './pool';
import { TASKS, type RequestOf, type ResultOf } from './tasks';

/** Runs a codec on a worker. A user's own runs on this thread, since functions cannot be sent to one. */
export async function runCodec<N extends 'probe' | 'load' | 'save'>(
  name: N,
  codec: Codec,
  request: Omit<RequestOf<N>, 'format'>,
  options: JobOptions,
): Promise<ResultOf<N>> {
  if (codecs.includes(codec))
    return inWorker(name, { ...request, format: codec.id } as RequestOf<N>, options);
  const onProgress = (fraction: number): void => {
    throwIfAborted(options.signal);
    options.onProgress?.(fraction);
  };
  throwIfAborted(options.signal);
  return (await TASKS[name]({ ...request, format: codec } as never, { onProgress })) as ResultOf<N>;
}
