import type { Metadata } from '../codec';
import { writeExif } from '../shared/exif';
import { chunksOfFile, pictureChunks, readSize, writeExtended, type Chunk } from './chunks';

/** WebP has no place for the resolution but Exif. */
export function metadataChunks(metadata: Metadata): Chunk[] {
  return metadata.dpi || metadata.exif ? [{ name: 'EXIF', body: writeExif(metadata) }] : [];
}

/** The same still picture with the image's metadata. */
export function addMetadata(file: Buffer, metadata: Metadata): Buffer {
  const added = metadataChunks(metadata);
  if (added.length === 0) return file;
  const chunks = chunksOfFile(file);
  return writeExtended(readSize(chunks[0]), [...pictureChunks(chunks), ...added]);
}
