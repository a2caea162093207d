// What a worker can be asked to do. Requests and results are plain data.
import { unsupported } from '../codecs/codec';
import { fitAsLoaded, loadImages, readInfo, type ImageInfo, type Loaded } from '../codecs/load';
import { codecNamed } from '../codecs/registry';
import { imageToSave, saveImages, type Saved } from '../codecs/save';
import type { CallOptions } from '../define/context';
import type { CheckedBitmap } from '../image/bitmap';
import { toPixelImage } from '../image/input';
import type { PixelImage } from '../image/pixel-image';
import { operationNamed } from '../operations';
import { parseParams } from '../params';

export interface OperationResult {
  result: unknown;
  reports: Record<string, unknown>;
}

export type TaskOptions = Omit<CallOptions, 'output'>;

interface FileRequest {
  format: string;
  bytes: Buffer;
  params: object;
}

export const TASKS = {
  operate(
    request: { id: string; input: unknown; params: object },
    options: TaskOptions,
  ): OperationResult {
    const reports: Record<string, unknown> = {};
    const onReport = (property: string, value: unknown): void => void (reports[property] = value);
    return {
      result: operationNamed(request.id)(request.input, request.params, { ...options, onReport }),
      reports,
    };
  },

  probe: ({ format, bytes, params }: FileRequest): ImageInfo =>
    readInfo(codecNamed(format), bytes, params),

  load: ({
    format,
    bytes,
    params,
    selection,
  }: FileRequest & { selection: 'one' | 'all' }): Loaded[] =>
    loadImages(codecNamed(format), bytes, params, selection),

  adopt: ({ input, params }: { input: unknown; params: object }): PixelImage =>
    fitAsLoaded(toPixelImage(input), params),

  save: ({
    format,
    inputs,
    params,
  }: {
    format: string;
    inputs: unknown[];
    params: object;
  }): Saved => saveImages(codecNamed(format), inputs, params),

  prepareForNative(request: {
    format: string;
    input: unknown;
    params: object;
  }): Pick<PixelImage, 'dpi' | 'comments'> & { bitmap: CheckedBitmap } {
    const { native, name, saveParams } = codecNamed(request.format);
    if (!native) throw unsupported(`saving ${name} through sharp`);
    const image = imageToSave(request.input, request.params);
    const bitmap = native.prepare(image, parseParams({ params: saveParams }, request.params));
    return { bitmap, dpi: image.dpi, comments: image.comments };
  },
};

export type TaskName = keyof typeof TASKS;
export type RequestOf<N extends TaskName> = Parameters<(typeof TASKS)[N]>[0];
export type ResultOf<N extends TaskName> = ReturnType<(typeof TASKS)[N]>;
