// What a message means to pw-clip.
import { jpeg } from '../../src/codecs/jpeg';
import { readInfo } from '../../src/codecs/load';
import { toBuffer } from '../../src/image/bytes';
import { copyBytes } from '../../src/image/copy';
import { recognizeFile } from '../../src/image/input';
import type { JobOptions } from '../../src/runner/pool';
import { save } from '../../src/runner/saving';
import { CLIP_FORMATS, type ClipParams } from './clip-params';
import { loadWithin } from './load-within';

/** A word or a name from a sensor may happen to be valid base64, but is shorter than any image. */
const LONGEST_SIGNAL = 40;
const OFF = /^\s*(false|0|off|no)\s*$/i;

/** Whether it is meant as an image. A broken frame or a camera's error page is: it must give an error. */
export function isFrame(input: unknown): boolean {
  if (typeof input === 'string') {
    if (input.trimStart().startsWith('<')) return true;
    return input.length > LONGEST_SIGNAL && !/^\s*\{/.test(input) && !!recognizeFile(input);
  }
  if (Array.isArray(input)) return input.length > LONGEST_SIGNAL && typeof input[0] === 'number';
  const { data, width, info, bitmap, rgba } = Object(input) as Record<string, unknown>;
  return Boolean(toBuffer(input) ?? bitmap ?? rgba ?? (data && (width ?? info)));
}

/** Sensors also report the end of an event. */
export function saysOff(value: unknown): boolean {
  return value === false || value === 0 || (typeof value === 'string' && OFF.test(value));
}

/** The frame as a JPEG file in memory of its own. One that is a JPEG already is not decoded. */
export async function toJpeg(
  input: unknown,
  { format, maxWidth = CLIP_FORMATS[format].maxWidth, quality }: ClipParams,
  options: JobOptions,
): Promise<Buffer> {
  const bytes = recognizeFile(input);
  if (bytes && jpeg.matches(bytes)) {
    // A broken header is reported now, with the message that brought it.
    readInfo(jpeg, bytes);
    return copyBytes(bytes);
  }
  const image = await loadWithin(input, { maxWidth }, options);
  return copyBytes((await save(jpeg, image, { quality }, options)).bytes);
}
