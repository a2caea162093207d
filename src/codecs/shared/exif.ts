// Exif as the formats that embed a block of it need it.
import type { ImageHeader, Metadata } from '../codec';
import { readBlock, writeBlock } from '../exif/block';
import { numberOf, rational, shorts } from '../exif/fields';
import { fieldsToSave } from '../exif/keep';
import { Tag } from '../tiff/tags';
import { dpiOfTags, orientationOfTag, ResolutionUnit } from './tiff-facts';

export { EXIF_PREFIX } from '../exif/block';

export type ExifFacts = Pick<ImageHeader, 'orientation' | 'dpi' | 'exif'>;

/** Takes a block with or without `EXIF_PREFIX`. What cannot be read is left out. */
export function readExif(block: Buffer): ExifFacts {
  const exif = readBlock(block);
  const number = (tag: number): number | undefined => numberOf(exif.fields.get(tag));
  return {
    orientation: orientationOfTag(number(Tag.orientation)),
    dpi: dpiOfTags(number(Tag.resolutionUnit), number(Tag.xResolution), number(Tag.yResolution)),
    exif,
  };
}

/** A block with no prefix that holds the image's Exif and its resolution. It fits a JPEG segment. */
export function writeExif({ exif, dpi }: Metadata): Buffer {
  const tree = fieldsToSave(exif);
  if (dpi) {
    tree.fields.set(Tag.xResolution, rational(dpi.x));
    tree.fields.set(Tag.yResolution, rational(dpi.y));
    tree.fields.set(Tag.resolutionUnit, shorts([ResolutionUnit.inch]));
  }
  return writeBlock(tree);
}

/** For a format that has another place for the resolution: undefined unless the image has Exif. */
export function exifToSave(metadata: Metadata): Buffer | undefined {
  return metadata.exif && writeExif(metadata);
}
