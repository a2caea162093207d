import type { Codec } from '../codecs/codec';
import { codecs } from '../codecs/registry';
import { throwIfAborted } from '../errors';
import { toPixelImage } from '../image/input';
import { inWorker, type JobOptions } from './pool';
import { TASKS, type RequestOf, type ResultOf } from './tasks';

/** A user's decoder may give any form of an image, or a broken one. */
function checked(codec: Codec): Codec {
  return {
    ...codec,
    open(bytes, params) {
      const file = codec.open(bytes, params);
      return {
        count: file.count,
        header: (index) => file.header(index),
        decode(index, plan) {
          const decoded = file.decode(index, plan);
          return { ...decoded, image: toPixelImage(decoded.image) };
        },
      };
    },
  };
}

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
  return (await TASKS[name]({ ...request, format: checked(codec) } as never, {
    onProgress,
  })) as ResultOf<N>;
}
