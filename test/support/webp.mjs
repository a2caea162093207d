// WebP animations whose frames are parts of the canvas, which our encoder does not write.
import { codecNamed } from '#src/codecs/registry';
import { bytesOf, le32, save } from './codec-files.mjs';

const le24 = (...values) => values.map((value) => le32(value).subarray(0, 3));

function chunk(name, ...parts) {
  const body = bytesOf(parts);
  return bytesOf(name, le32(body.length), body, Buffer.alloc(body.length % 2));
}

/** Each frame is `{image, left, top, replaces, clearsAfter}`. */
export async function buildAnimation(width, height, frames) {
  await codecNamed('webp').ready('save');
  const chunks = frames.map(({ image, left = 0, top = 0, replaces, clearsAfter }) =>
    chunk('ANMF', le24(left / 2, top / 2, image.width - 1, image.height - 1, 50), [
      (replaces ? 2 : 0) + (clearsAfter ? 1 : 0),
      save('webp', image, { lossless: true }).subarray(12),
    ]),
  );
  const header = chunk('VP8X', le32(0x12), le24(width - 1, height - 1));
  return chunk('RIFF', 'WEBP', header, chunk('ANIM', Buffer.alloc(6)), chunks);
}
