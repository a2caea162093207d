import type { Codec } from '../../src/codecs/codec';
import { cropParams, loadParams } from '../../src/codecs/params';
import { describe, PixelwireError } from '../../src/errors';
import { readPath } from '../../src/files/io';
import { recognizeFile, recognizeImage } from '../../src/image/input';
import type { ParamSpecs } from '../../src/params';
import { load, loadInfo, operateOnFile } from '../../src/runner/loading';
import { inWorker } from '../../src/runner/pool';
import type { Outcome, Work } from '../runtime/definition';
import type { Red } from '../runtime/red';
import { describeSize } from '../runtime/status';
import { filenameOf, pathOf } from './filename';

/** An image that is decoded already is cropped and scaled as a file would be. */
async function passDecoded({ input, params, options }: Work): Promise<Outcome> {
  const recognized = recognizeImage(input);
  const image = await inWorker('adopt', { input: recognized, params }, options);
  const value = params.headerOnly ? undefined : image;
  if (!('dtype' in recognized)) return { send: [{ value }] };
  const range = await inWorker('measure', { input: recognized }, options);
  const { width, height, type } = image;
  return { send: [{ value, set: { imageInfo: { width, height, type, range } } }] };
}

/** Whether these parameters give the picture that any node gets from the file. */
function loadsAsAnyNode(params: Work['params'], codec?: Codec): boolean {
  const specs: ParamSpecs = { ...cropParams, ...loadParams, ...codec?.loadParams };
  return !params.allImages && Object.keys(specs).every((key) => params[key] === specs[key].default);
}

/** Without `expected` any format loads, and so does an image that is decoded already. */
export async function loadFile(RED: Red, work: Work, expected?: Codec): Promise<Outcome> {
  const { input, params, options } = work;
  const filename = filenameOf(work);
  const bytes = filename
    ? await readPath(pathOf(RED, filename), options.signal)
    : recognizeFile(input);
  if (!bytes) {
    if (!expected) return passDecoded(work);
    throw new PixelwireError(
      'PW_INPUT',
      `expected a ${expected.name} file as a Buffer, base64 or a data URL, got ${describe(input)}`,
    );
  }
  const named = filename ? { filename } : {};
  if (params.headerOnly) {
    const imageInfo = await loadInfo({ bytes, expected, params }, options);
    return {
      send: [{ set: { imageInfo, ...named } }],
      status: describeSize(imageInfo),
    };
  }
  const { nextStep } = work;
  const nextResult =
    nextStep && loadsAsAnyNode(params, expected)
      ? await operateOnFile({ bytes, expected }, { step: nextStep, isForNextNode: true }, options)
      : undefined;
  if (nextResult) {
    const imageInfo = nextResult.info;
    return {
      send: [{ value: bytes, set: { imageInfo, ...named } }],
      nextResult,
      status: describeSize(imageInfo),
    };
  }
  const loaded = await load(
    { bytes, expected, params, selection: params.allImages ? 'all' : 'one' },
    options,
  );
  return {
    send: loaded.map(({ image, info }) => ({ value: image, set: { imageInfo: info, ...named } })),
    asSequence: params.allImages === true,
  };
}
