// Bare pixels have no signature, so only their length tells in which form they have come.
import { describe, PixelwireError } from '../../../../errors';
import { toBytes } from '../../../../image/bytes';
import { latin1Bytes, spoiltError } from '../../../../image/file-forms';
import { isProse, spelledBytes } from '../../../../image/spelled-bytes';

export type FrameInput = Buffer | string;

export function acceptFrame(value: unknown): FrameInput {
  const input = typeof value === 'string' ? value : toBytes(value);
  if (input !== undefined) return input;
  throw new PixelwireError(
    'PW_INPUT',
    `expected a frame's bytes as a Buffer, base64 or a list, got ${describe(value)}`,
  );
}

function unlessDamaged(text: string): Buffer | undefined {
  try {
    return spelledBytes(text);
  } catch {
    return undefined;
  }
}

/** The reading of the input that has one of the lengths. */
export function findFrame(
  input: FrameInput,
  lengths: readonly number[],
  warn?: (text: string) => void,
): Buffer | undefined {
  const ifItFits = (bytes?: Buffer): Buffer | undefined =>
    bytes && lengths.includes(bytes.length) ? bytes : undefined;
  if (typeof input !== 'string')
    return ifItFits(input) ?? ifItFits(unlessDamaged(input.toString('latin1')));

  const spelled = unlessDamaged(input);
  if (ifItFits(spelled)) return spelled;
  // The Exec node makes text of bytes that happen to be valid UTF-8, as those of a dark frame are.
  const utf8 = input.includes('\ufffd') ? undefined : Buffer.from(input);
  const bytes = ifItFits(utf8) ?? ifItFits(latin1Bytes(input));
  if (bytes && spelled && !isProse(input)) {
    warn?.(
      `this text was read as one byte for each character, because that fits the frame. If it is base64 of ${spelled.length} bytes, check format, width and height`,
    );
  }
  return bytes;
}

/** For an input that fits no frame: the length to report. Spoilt or damaged text is an error. */
export function likelyLength(input: FrameInput): number {
  if (typeof input !== 'string') return input.length;
  if (input.includes('\ufffd')) throw spoiltError();
  return (spelledBytes(input) ?? latin1Bytes(input) ?? Buffer.from(input)).length;
}
