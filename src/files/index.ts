// The engine's functions for image files. None blocks the calling thread.
import type { Codec } from '../codecs/codec';
import type { ImageInfo } from '../codecs/load';
import { cropParams, loadParams, saveParams } from '../codecs/params';
import { codecForSaving, codecNamed, codecs } from '../codecs/registry';
import { refuseUnknownKeys } from '../define/operation';
import { checkOutput, writeOutput } from '../define/output';
import { parameterError } from '../errors';
import type { ImageLike, PixelImage, RgbaView } from '../image/pixel-image';
import type { ParamInput } from '../params';
import { load, loadInfo, type LoadRequest } from '../runner/loading';
import type { JobOptions } from '../runner/pool';
import { save } from '../runner/saving';
import { readSource, writeTarget, type ByteSource, type ByteTarget } from './io';

interface FileOptions {
  signal?: AbortSignal;
  /** Called with 0..1 as the work goes on: with 0 first, and with 1 last. */
  onProgress?: (fraction: number) => void;
  /** The format's own parameters, such as `quality`. */
  [parameter: string]: unknown;
}

export type DecodeOptions = FileOptions &
  ParamInput<typeof cropParams & typeof loadParams> & {
    /** Refuses any other format. By default the content tells. A codec from `defineCodec` serves too. */
    format?: string | Codec;
    /** An image of the result's size and type, to write into. */
    output?: PixelImage | RgbaView;
    /** Gets what a node puts in `msg.imageInfo`. */
    onInfo?: (info: ImageInfo) => void;
  };

export type EncodeOptions = FileOptions &
  ParamInput<typeof cropParams & typeof saveParams> & {
    /** By default, by the extension of `to.path`. A codec from `defineCodec` serves too. */
    format?: string | Codec;
    /** Where to write the bytes, beside returning them. */
    to?: ByteTarget;
  };

function checkIsObject(options: unknown): void {
  if (typeof options !== 'object' || options === null)
    throw parameterError('the options', 'an object such as {format: "png"}', options);
}

/** Another format's parameter is harmless, but a misspelt one would pass for the default. */
function refuseMisspelt(
  id: string,
  params: object,
  direction: 'loadParams' | 'saveParams',
  codec?: Codec,
): void {
  const declarers = [{ loadParams, saveParams }, ...codecs, ...(codec ? [codec] : [])];
  const known = Object.assign({}, cropParams, ...declarers.map((each) => each[direction]));
  refuseUnknownKeys({ id, params: known }, params);
}

function isCodec(format: unknown): format is Codec {
  return typeof (format as Partial<Codec> | null | undefined)?.open === 'function';
}

async function withProgress<T>(
  { signal, onProgress }: FileOptions,
  work: (options: JobOptions) => Promise<T>,
): Promise<T> {
  onProgress?.(0);
  const result = await work({ signal, onProgress });
  onProgress?.(1);
  return result;
}

async function toRequest(source: ByteSource, options: DecodeOptions): Promise<LoadRequest> {
  checkIsObject(options);
  const { format, signal, onProgress, output, onInfo, ...params } = options;
  if (output) checkOutput(output);
  const expected = format === undefined || isCodec(format) ? format : codecNamed(format);
  refuseMisspelt('decode', params, 'loadParams', expected);
  return { bytes: await readSource(source, signal), expected, params };
}

/** One image of a file. With an `output`, that is what comes back. */
export async function decode<O extends DecodeOptions = { output?: PixelImage }>(
  source: ByteSource,
  options?: O,
): Promise<O extends { output: infer Output } ? Output : PixelImage>;
export async function decode(
  source: ByteSource,
  options: DecodeOptions = {},
): Promise<PixelImage | RgbaView> {
  const request = await toRequest(source, options);
  const { output, onInfo } = options;
  const [{ image, info }] = await withProgress(options, (job) => load(request, job));
  onInfo?.(info);
  return output ? writeOutput(image, output) : image;
}

/** Every page, frame or rendition of a file. */
export async function decodeAll(
  source: ByteSource,
  options: DecodeOptions = {},
): Promise<PixelImage[]> {
  const request = await toRequest(source, options);
  const loaded = await withProgress(options, (job) => load({ ...request, selection: 'all' }, job));
  return loaded.map(({ image }) => image);
}

/** What a file's header says, with no pixel decoded. */
export async function probe(source: ByteSource, options: DecodeOptions = {}): Promise<ImageInfo> {
  return loadInfo(await toRequest(source, options), { signal: options.signal });
}

type Encodable = ImageLike | Uint8Array | string;

/** The bytes of a file of this image; of several, for TIFF, GIF and WebP. */
export async function encode(
  image: Encodable | readonly Encodable[],
  options: EncodeOptions,
): Promise<Buffer> {
  checkIsObject(options);
  const { format, to, signal, onProgress, ...params } = options;
  if (to !== undefined && (typeof to !== 'object' || to === null))
    throw parameterError('to', '{path}, a FileHandle or a stream', to);
  const path = to && 'path' in to ? String(to.path) : undefined;
  const codec = isCodec(format) ? format : codecForSaving(format, path);
  refuseMisspelt('encode', params, 'saveParams', codec);
  const { bytes } = await withProgress(options, (job) => save(codec, image, params, job));
  if (to) await writeTarget(to, bytes, signal);
  return bytes;
}
