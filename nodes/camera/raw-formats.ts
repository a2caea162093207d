// What pw-raw, and its preview, go by to tell loading from saving.
import { codecs } from '../../src/codecs/registry';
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
