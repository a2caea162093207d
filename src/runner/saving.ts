// Saving without blocking: through sharp's threads where a codec can, else on a worker.
import type { Codec, NativeCodec } from '../codecs/codec';
import { describeFile } from '../codecs/load';
import {
  checkImageCount,
  cropsOrScales,
  imageToSave,
  metadataOf,
  type Saved,
} from '../codecs/save';
import { toPixelwireError } from '../errors';
import { toBitmap } from '../image/bitmap';
import { isPixelImage, type RecognizedImage } from '../image/input';
import { directType } from '../image/pixel-image';
import { parseParams } from '../params';
import { runCodec } from './codec-task';
import { resolveImage } from './loading';
import { inNativeThread } from './native';
import { inWorker, type JobOptions } from './pool';
import type { ResultOf } from './tasks';

function prepareHere(
  input: RecognizedImage,
  params: Record<string, unknown>,
): ResultOf<'prepareForNative'> | undefined {
  const isReady =
    isPixelImage(input) && !input.alpha && (input.type === 'gray8' || input.type === 'rgb24');
  if (!isReady || cropsOrScales(params)) return undefined;
  const image = imageToSave(input, params);
  return { ...metadataOf(image), bitmap: toBitmap(image) };
}

async function saveNatively(
  codec: Codec,
  native: NativeCodec<object>,
  input: RecognizedImage,
  params: Record<string, unknown>,
  options: JobOptions,
): Promise<Saved> {
  const ownParams = parseParams({ params: codec.saveParams }, params);
  const { bitmap, ...metadata } =
    prepareHere(input, params) ??
    (await inWorker('prepareForNative', { format: codec.id, input, params }, options));
  try {
    const bytes = await inNativeThread(options, () => native.encode(bitmap, metadata, ownParams));
    const type = isPixelImage(input) ? input.type : directType(bitmap.channels < 3 ? 1 : 3, 1);
    return { bytes, info: describeFile(codec, { ...bitmap, type }, 1, bytes) };
  } catch (error) {
    throw toPixelwireError(
      error,
      'PW_UNSUPPORTED',
      `this image cannot be saved as ${codec.name}: `,
    );
  }
}

/** Encodes an image in any accepted form, or an array of them. */
export async function save(
  codec: Codec,
  value: unknown,
  params: Record<string, unknown>,
  options: JobOptions,
): Promise<Saved> {
  const given: unknown[] = Array.isArray(value) && typeof value[0] !== 'number' ? value : [value];
  checkImageCount(codec, given.length);
  const inputs: RecognizedImage[] = [];
  for (const each of given)
    inputs.push(await resolveImage(each, options, { keepExif: params.keepExif }));
  const { native, saveParams } = codec;
  return inputs.length === 1 &&
    native &&
    !native.declinesToSave?.(parseParams({ params: saveParams }, params)) &&
    native.isAvailable()
    ? saveNatively(codec, native, inputs[0], params, options)
    : runCodec('save', codec, { inputs, params }, options);
}
