// Loading without blocking: through sharp's threads where a codec can, else on a worker.
import type { Codec, NativeCodec } from '../codecs/codec';
import {
  decodeError,
  openFile,
  toLoaded,
  warnOfProfile,
  type ImageInfo,
  type Loaded,
} from '../codecs/load';
import { identify } from '../codecs/registry';
import { throwIfAborted } from '../errors';
import { fromBitmap } from '../image/bitmap';
import { recognizeFile, recognizeImage, type RecognizedImage } from '../image/input';
import { runCodec } from './codec-task';
import { inNativeThread } from './native';
import { inWorker, type JobOptions } from './pool';
import type { FileResult, StepRequest } from './tasks';

export interface LoadRequest {
  bytes: Buffer;
  /** Any other format is an error. */
  expected?: Codec;
  params?: object;
  selection?: 'one' | 'all';
}

async function loadNatively(
  codec: Codec,
  native: NativeCodec<object>,
  request: LoadRequest,
  options: JobOptions,
): Promise<Loaded[] | undefined> {
  const { bytes, params = {}, selection = 'one' } = request;
  const loaded: Loaded[] = [];
  const wanted = openFile(codec, bytes, params, selection).pending;
  for (const pending of wanted) {
    throwIfAborted(options.signal);
    const decoded = await native.decode(bytes, pending.index, pending.plan);
    if (!decoded) return undefined;
    const { bitmap, truncated } = decoded;
    const hasAlpha = bitmap.channels % 2 === 0;
    const { profile } = pending;
    warnOfProfile(pending, options);
    const image =
      hasAlpha || profile
        ? await inWorker('adopt', { input: bitmap, params: {}, profile }, options)
        : fromBitmap(bitmap);
    loaded.push(toLoaded(image, pending, truncated));
  }
  return loaded;
}

export async function load(request: LoadRequest, options: JobOptions): Promise<Loaded[]> {
  const { bytes, params = {}, selection = 'one' } = request;
  const codec = identify(bytes, request.expected);
  const { native } = codec;
  if (native && !native.declinesToLoad?.(bytes) && native.isAvailable()) {
    try {
      const loaded = await inNativeThread(options, (signal) =>
        loadNatively(codec, native, request, { ...options, signal }),
      );
      if (loaded) return loaded;
    } catch (error) {
      throw decodeError(codec, error);
    }
  }
  return runCodec('load', codec, { bytes, params, selection }, options);
}

/**
 * Decodes only what an operation needs of a file, and applies the operation in the same trip to a
 * worker. Undefined if this file is not for that, or if the operation must fail again on the whole
 * picture to give the right error: then load the file.
 */
export async function operateOnFile(
  { bytes, expected }: Pick<LoadRequest, 'bytes' | 'expected'>,
  request: StepRequest,
  options: JobOptions,
): Promise<FileResult | undefined> {
  const codec = identify(bytes, expected);
  if (!codec.decodesLess?.(bytes)) return undefined;
  return inWorker('operateOnFile', { format: codec.id, bytes, ...request }, options);
}

export async function loadInfo(
  { bytes, expected, params = {} }: LoadRequest,
  options: JobOptions,
): Promise<ImageInfo> {
  return runCodec('probe', identify(bytes, expected), { bytes, params }, options);
}

/** Any accepted form of an image, decoded if it is a file. What is left to convert is left to a worker. */
export async function resolveImage(
  value: unknown,
  options: JobOptions,
  params?: object,
): Promise<RecognizedImage> {
  const bytes = recognizeFile(value);
  return bytes ? (await load({ bytes, params }, options))[0].image : recognizeImage(value);
}
