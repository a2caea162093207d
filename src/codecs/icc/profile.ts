// The container of an ICC profile (ICC.1, versions 2 and 4): a header, and a table of tags.
import { decodeText } from '../shared/text';

/** Why a profile cannot be applied. The picture still loads, with its stored samples. */
export class ProfileProblem extends Error {}

export const damagedProfile = (): ProfileProblem => new ProfileProblem('the profile is damaged');

export interface Profile {
  majorVersion: number;
  /** Of the samples: `RGB`, `GRAY`, `CMYK` or another. */
  space: string;
  /** The profile leads to Lab, and not to XYZ. */
  isLab: boolean;
  tags: Map<string, Buffer>;
}

const TAG_COUNT_AT = 128;
const TAG_ENTRY_BYTES = 12;
const MAX_TAGS = 256;
const MAX_NAME_BYTES = 256;

/** The four letters that name a tag, a type or a colour space. */
export function signatureAt(bytes: Buffer, at: number): string {
  return bytes.toString('latin1', at, at + 4).trimEnd();
}

/** `count` numbers with 16 bits of fraction. */
export function fixedNumbers(bytes: Buffer, at: number, count: number): number[] {
  return Array.from({ length: count }, (_, i) => bytes.readInt32BE(at + 4 * i) / 65536);
}

export function readProfile(bytes: Buffer): Profile {
  if (signatureAt(bytes, 36) !== 'acsp') throw damagedProfile();
  const tags = new Map<string, Buffer>();
  for (let i = 0; i < Math.min(bytes.readUInt32BE(TAG_COUNT_AT), MAX_TAGS); i++) {
    const at = TAG_COUNT_AT + 4 + i * TAG_ENTRY_BYTES;
    const start = bytes.readUInt32BE(at + 4);
    tags.set(signatureAt(bytes, at), bytes.subarray(start, start + bytes.readUInt32BE(at + 8)));
  }
  return {
    majorVersion: bytes[8],
    space: signatureAt(bytes, 16),
    isLab: signatureAt(bytes, 20) === 'Lab',
    tags,
  };
}

/** The description that colour programs show. Version 4 has it in UTF-16, in several languages. */
export function nameOf({ tags }: Profile): string | undefined {
  const tag = tags.get('desc');
  if (!tag || tag.length < 12) return undefined;
  const part = (start: number, length: number): Buffer =>
    tag.subarray(start, start + Math.min(length, MAX_NAME_BYTES));
  let name: string;
  if (signatureAt(tag, 0) === 'mluc' && tag.length >= 28) {
    const text = part(tag.readUInt32BE(24), tag.readUInt32BE(20));
    name = Buffer.from(text.subarray(0, text.length & ~1))
      .swap16()
      .toString('utf16le');
  } else {
    name = decodeText(part(12, tag.readUInt32BE(8)));
  }
  return name.split('\0', 1)[0].trim() || undefined;
}
