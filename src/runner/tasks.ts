// What a worker can be asked to do. Requests and results are plain data.
import { unsupported, type Codec, type Metadata, type StoredProfile } from '../codecs/codec';
import { applyProfile } from '../codecs/color-plan';
import {
  fitAsLoaded,
  loadExcerpt,
  loadImages,
  readInfo,
  type ImageInfo,
  type Loaded,
} from '../codecs/load';
import { codecNamed } from '../codecs/registry';
import { imageToSave, metadataOf, saveImages, type Saved } from '../codecs/save';
import type { CallOptions } from '../define/context';
import type { CheckedBitmap } from '../image/bitmap';
import type { Needs } from '../image/excerpt';
import { toPixelImage } from '../image/input';
import { measuredRange, type MeasuredBitmap } from '../image/measurements';
import type { SampleRange } from '../image/sample-range';
import type { PixelImage, Size } from '../image/pixel-image';
import { operationNamed } from './operation-named';
import { parseParams } from '../params';

export interface OperationResult {
  result: unknown;
  reports: Record<string, unknown>;
}

export type TaskOptions = Omit<CallOptions, 'output'>;

interface FileRequest {
  /** A user's own codec stays on the calling thread, and is given as it is. */
  format: string | Codec;
  bytes: Buffer;
  params: object;
}

/** An operation and its checked parameters. */
export interface Step {
  id: string;
  params: object;
}

export interface StepRequest {
  step: Step;
  /** The step's error is not the caller's to report. */
  isForNextNode?: boolean;
}

/** An operation's result on a file, and what loading that file would have told. */
export interface FileResult extends OperationResult {
  info: ImageInfo;
}

export function operate(request: Step & { input: unknown }, options: TaskOptions): OperationResult {
  const reports: Record<string, unknown> = {};
  const onReport = (property: string, value: unknown): void => void (reports[property] = value);
  return {
    result: operationNamed(request.id)(request.input, request.params, { ...options, onReport }),
    reports,
  };
}

async function readyCodec(
  format: string | Codec,
  purpose: 'probe' | 'load' | 'save',
): Promise<Codec> {
  const codec = typeof format === 'string' ? codecNamed(format) : format;
  await codec.ready?.(purpose);
  return codec;
}

/** A step that fails is left to be done again on the whole picture, so that it reports its own error. */
function unlessItFails<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

export const TASKS = {
  operate,

  /** Decodes what the operation needs of a file, and applies it. Undefined if it is to be done again. */
  async operateOnFile(
    { format, bytes, step, isForNextNode }: Omit<FileRequest, 'params'> & StepRequest,
    options: TaskOptions,
  ): Promise<FileResult | undefined> {
    const { needs } = operationNamed(step.id);
    const needsOf = (size: Size): Needs | undefined =>
      unlessItFails(() => needs?.(size, step.params as never));
    const codec = await readyCodec(format, 'load');
    const { image, info, excerpt } = loadExcerpt(codec, bytes, needsOf, options);
    const work = (): FileResult => ({
      ...operate({ ...step, input: image }, { ...options, excerpt }),
      info,
    });
    return excerpt || isForNextNode ? unlessItFails(work) : work();
  },

  probe: async ({ format, bytes, params }: FileRequest): Promise<ImageInfo> =>
    readInfo(await readyCodec(format, 'probe'), bytes, params),

  load: async (
    { format, bytes, params, selection }: FileRequest & { selection: 'one' | 'all' },
    options: TaskOptions,
  ): Promise<Loaded[]> =>
    loadImages(await readyCodec(format, 'load'), bytes, params, selection, options),

  adopt: ({
    input,
    params,
    profile,
  }: {
    input: unknown;
    params: object;
    profile?: StoredProfile;
  }): PixelImage => applyProfile(fitAsLoaded(toPixelImage(input), params), profile),

  measure: ({ input }: { input: MeasuredBitmap }): SampleRange => measuredRange(input),

  save: async (
    { format, inputs, params }: Omit<FileRequest, 'bytes'> & { inputs: unknown[] },
    { onProgress }: TaskOptions,
  ): Promise<Saved> => saveImages(await readyCodec(format, 'save'), inputs, params, onProgress),

  prepareForNative(request: {
    format: string;
    input: unknown;
    params: object;
  }): Metadata & { bitmap: CheckedBitmap } {
    const { native, name, saveParams } = codecNamed(request.format);
    if (!native) throw unsupported(`saving ${name} through sharp`);
    const image = imageToSave(request.input, request.params);
    const bitmap = native.prepare(image, parseParams({ params: saveParams }, request.params));
    return { ...metadataOf(image), bitmap };
  },
};

export type TaskName = keyof typeof TASKS;
export type RequestOf<N extends TaskName> = Parameters<(typeof TASKS)[N]>[0];
export type ResultOf<N extends TaskName> = Awaited<ReturnType<(typeof TASKS)[N]>>;
