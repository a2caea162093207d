// What pw-raw, and its preview, go by to tell loading from saving.
import { codecs } from '../../src/codecs/registry';
import { toBytes } from '../../src/image/bytes';
import { recognizeFile } from '../../src/image/input';
import { READABLE_FORMATS } from '../../src/operations/camera/from-raw';
import { WRITABLE_FORMATS } from '../../src/operations/camera/to-raw';

export function isLoadable(format: unknown): boolean {
  return READABLE_FORMATS.some((each) => each === format);
}

export function isSavable(format: unknown): boolean {
  return WRITABLE_FORMATS.some((each) => each === format);
}

/** Formats with no signature are left out, since bare pixels may pass for them. */
export function startsLikeFile(bytes: Buffer): boolean {
  return codecs.some((codec) => !codec.hasNoSignature && codec.matches(bytes));
}

/** Whether the value is bytes, or text that may stand for bytes, and is no image file. */
export function isBarePixels(value: unknown): boolean {
  const input = typeof value === 'string' ? value : toBytes(value);
  if (input === undefined) return false;
  try {
    const file = recognizeFile(input);
    return !file || !startsLikeFile(file);
  } catch {
    // Pixels can look like damaged text. Loading them reports what is really wrong.
    return true;
  }
}
