// The part of Exif that stays true when the pixels change. The thumbnail is never kept, because it
// would show what a crop or a mask has hidden.
import { Tag } from '../tiff/tags';
import { readBlock, writeBlock } from './block';
import { even, shorts, type Fields, type FieldTree } from './fields';

/** The other tags of a main directory describe stored pixels. */
const KEPT_MAIN_TAGS: readonly number[] = [
  Tag.imageDescription,
  Tag.make,
  Tag.model,
  Tag.software,
  Tag.dateTime,
  Tag.artist,
  Tag.copyright,
  ...[0x4746, 0x4749], // The rating.
  ...[0x9c9b, 0x9c9c, 0x9c9d, 0x9c9e, 0x9c9f], // Windows' title, comment, author, tags and subject.
];

const DROPPED_PHOTO_TAGS: readonly number[] = [
  ...[0x9101, 0x9102, 0xa001, 0xa500], // The components, compression, colour space and gamma.
  ...[0xa002, 0xa003, 0x9214, 0xa214], // The size, and the subject's place in pixels.
  ...[0x927c, 0xa005], // The maker's notes and another directory, whose offsets would be wrong.
  0xea1c, // Padding.
];

/** A JPEG segment holds 65533 bytes. This leaves room for the prefix, the pointers and the resolution. */
const MAX_BYTES = 65000;
const ENTRY_BYTES = 12;

/** Without the orientation. */
export function lastingFields({ fields, children }: FieldTree): FieldTree {
  let room = MAX_BYTES;
  const select = (from: Fields | undefined, isKept: (tag: number) => boolean): Fields => {
    const kept: Fields = new Map();
    for (const [tag, field] of from ?? []) {
      const bytes = ENTRY_BYTES + even(field.value.length);
      if (!isKept(tag) || bytes > room) continue;
      room -= bytes;
      kept.set(tag, field);
    }
    return kept;
  };
  return {
    fields: select(fields, (tag) => KEPT_MAIN_TAGS.includes(tag)),
    children: new Map([
      [Tag.gpsIfd, select(children.get(Tag.gpsIfd), () => true)],
      [Tag.exifIfd, select(children.get(Tag.exifIfd), (tag) => !DROPPED_PHOTO_TAGS.includes(tag))],
    ]),
  };
}

/** A block for `PixelImage.exif`, or undefined if there is nothing to keep. */
export function keptBlock(tree: FieldTree): Buffer | undefined {
  const kept = lastingFields(tree);
  const isEmpty = [kept.fields, ...kept.children.values()].every(({ size }) => size === 0);
  return isEmpty ? undefined : writeBlock(kept);
}

/** The fields to save of an image's block, which a user may have set. The picture is upright. */
export function fieldsToSave(block: Buffer | undefined): FieldTree {
  if (!block) return { fields: new Map(), children: new Map() };
  const tree = lastingFields(readBlock(block));
  tree.fields.set(Tag.orientation, shorts([1]));
  return tree;
}
