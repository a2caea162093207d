import { isAnyArrayBuffer } from 'node:util/types';

type Fields = Record<string, unknown>;

/**
 * What a preview needs of an image, a file or a volume in any form, without whatever else its object
 * holds. Of a list, that is the first item. Numbers, or rows of them, are one input and stay whole.
 */
export function imageFieldsOf(input: unknown): unknown {
  if (Array.isArray(input) && (typeof input[0] === 'number' || Array.isArray(input[0])))
    return input;
  const first: unknown = Array.isArray(input) ? input[0] : input;
  if (typeof first !== 'object' || first === null) return first;
  if (ArrayBuffer.isView(first) || isAnyArrayBuffer(first)) return first;
  // A Jimp image has it all in `bitmap`, and raw pixels from sharp have their size in `info`.
  const { bitmap, info } = first as Fields;
  const { data, rgba, alpha, palette, type } = (bitmap ?? first) as Fields;
  const { width, height, depth, channels, maxSample } = (bitmap ?? info ?? first) as Fields;
  return { type, width, height, depth, channels, maxSample, data, rgba, alpha, palette };
}
