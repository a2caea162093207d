import { damaged, unsupported, type ImageHeader } from '../codec';
import { MAX_COMMENT_BYTES, MAX_COMMENTS } from '../shared/comments';
import { readExif, type ExifFacts } from '../shared/exif';
import { DAMAGED_PROFILE } from '../shared/profile-parts';
import { walkChunks, type Chunk } from './chunks';
import { readLayout, typeOf, type Layout } from './layout';
import { isComment, readComment, readProfile, readResolution } from './metadata';

const CRITICAL_CHUNKS = ['IHDR', 'PLTE', 'IDAT'];

export interface PngHeader extends ImageHeader {
  layout: Layout;
  palette: Buffer;
  /** The tRNS chunk: an alpha for each palette entry, or the one colour that is transparent. */
  transparency?: Buffer;
}

function readFirstChunk(bytes: Buffer): Layout {
  const [chunk] = walkChunks(bytes);
  if (chunk?.type === 'CgBI')
    throw unsupported("Apple's CgBI variant of PNG", 'save it as an ordinary PNG');
  if (chunk?.type !== 'IHDR' || !chunk.hasRightCrc())
    throw damaged('PNG', 'it does not start with a whole IHDR chunk');
  return readLayout(chunk.body);
}

/** Stops at the first that is damaged or too much, so that many small chunks cannot each inflate to the limit. */
function readComments(chunks: Chunk[]): string[] {
  const comments: string[] = [];
  let room = MAX_COMMENT_BYTES;
  for (const chunk of chunks) {
    const comment = readComment(chunk, room);
    if (comment === undefined) break;
    room -= Math.max(comment.length, chunk.body.length);
    if (comment) comments.push(comment);
  }
  return comments;
}

export function readHeader(bytes: Buffer): PngHeader {
  const layout = readFirstChunk(bytes);
  const { width, height } = layout;
  const header: PngHeader = {
    type: typeOf(layout),
    width,
    height,
    layout,
    palette: Buffer.alloc(0),
  };
  const texts: Chunk[] = [];
  let exif: ExifFacts | undefined;
  let profile: Buffer | undefined;
  for (const chunk of walkChunks(bytes)) {
    const { type, body } = chunk;
    if (type === 'IDAT' || chunk.isCut) continue;
    if (!chunk.hasRightCrc()) {
      // Without these two there is no picture.
      if (type === 'PLTE' || type === 'tRNS')
        throw damaged('PNG', `its ${type} chunk fails its checksum`);
      if (type === 'iCCP') header.profile ??= DAMAGED_PROFILE;
      continue;
    }
    if (type === 'PLTE')
      header.palette = body.subarray(0, 3 * Math.min(256, Math.floor(body.length / 3)));
    else if (type === 'tRNS') header.transparency = body;
    else if (type === 'pHYs') Object.assign(header, readResolution(body));
    else if (type === 'iCCP') profile ??= body;
    else if (type === 'cICP' && body.length >= 2)
      header.profile = { primaries: body[0], transfer: body[1] };
    else if (type === 'eXIf') exif ??= readExif(body);
    else if (isComment(chunk) && texts.length < MAX_COMMENTS) texts.push(chunk);
    else if (/^[A-Z]/.test(type) && !CRITICAL_CHUNKS.includes(type))
      throw unsupported(`PNG with a critical ${type} chunk`);
  }
  if (layout.isIndexed && header.palette.length === 0)
    throw damaged('PNG', 'its palette is missing');
  return {
    ...header,
    // A file with both kinds has the profile for readers that do not show high dynamic range.
    profile: profile ? readProfile(profile) : header.profile,
    exif: exif?.exif,
    orientation: exif?.orientation,
    dpi: header.dpi ?? exif?.dpi,
    comments: readComments(texts),
  };
}
