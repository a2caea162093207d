// Encoding without sharp. Each frame of an animation is a whole picture.
import type { PixelImage, Size } from '../../image/pixel-image';
import { unsupported, type Progress } from '../codec';
import { canvasOf, timingOf } from '../shared/animation';
import { checkSides } from '../shared/sizes';
import {
  chunksOfFile,
  hasAlpha,
  MAX_CHUNKS,
  pictureChunks,
  writeChunk,
  writeExtended,
  type Chunk,
} from './chunks';
import { FRAME_FLAG, FRAME_HEADER_BYTES } from './header';
import { encodeStill } from './libwebp';
import { addMetadata, metadataChunks } from './metadata';
import { MAX_SIDE, type WebpOptions } from './params';

/** As many as we read. Three other chunks may come with them. */
const MAX_FRAMES = MAX_CHUNKS - 3;

function frameChunk(
  { width, height }: Size,
  picture: Chunk[],
  delay: number,
  flags: number,
): Chunk {
  const header = Buffer.alloc(FRAME_HEADER_BYTES);
  header.writeUIntLE(width - 1, 6, 3);
  header.writeUIntLE(height - 1, 9, 3);
  header.writeUIntLE(delay, 12, 3);
  header[15] = flags;
  return { name: 'ANMF', body: Buffer.concat([header, ...picture.map(writeChunk)]) };
}

export function encodeWebp(
  images: PixelImage[],
  options: WebpOptions,
  progress?: Progress,
): Buffer {
  const canvas = canvasOf(images);
  checkSides('WebP', canvas, MAX_SIDE);
  if (images.length === 1) return addMetadata(encodeStill(images[0], options), images[0]);
  if (images.length > MAX_FRAMES) throw unsupported(`WebP with more than ${MAX_FRAMES} frames`);

  const pictures = images.map((image, index) => {
    progress?.(index / images.length);
    return pictureChunks(chunksOfFile(encodeStill(image, options)));
  });
  const { delays, loopCount } = timingOf(images, options);
  // Beside a smaller frame, the one before it must not show.
  const hasGaps = images.some(({ width, height }) => width * height < canvas.width * canvas.height);
  const flags = FRAME_FLAG.replaces | (hasGaps ? FRAME_FLAG.clearsAfter : 0);
  // A transparent background, and the count of plays.
  const animation = Buffer.alloc(6);
  animation.writeUInt16LE(loopCount, 4);
  const chunks = [
    { name: 'ANIM', body: animation },
    ...pictures.map((picture, index) => frameChunk(images[index], picture, delays[index], flags)),
    ...metadataChunks(images[0]),
  ];
  return writeExtended(canvas, chunks, hasGaps || pictures.flat().some(hasAlpha));
}
