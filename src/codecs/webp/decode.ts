// Decoding without sharp. An animation's frames are drawn as the container's specification says.
import { fromBitmap } from '../../image/bitmap';
import type { Size } from '../../image/pixel-image';
import { checkJobBytes } from '../../limits';
import { damaged, type ImageFile } from '../codec';
import { checkGrowth } from '../shared/animation';
import { cutShort } from '../shared/cut-short';
import { isCutShort, pictureChunks, readChunks, readSize, writeExtended } from './chunks';
import type { Frame, WebpHeader } from './header';
import { decodeStill } from './libwebp';

function decodeFrame(frame: Frame, canvas: Size): Buffer {
  const chunks = pictureChunks(readChunks(frame.data));
  const { width, height } = readSize(chunks.at(-1));
  const fits =
    width === frame.width &&
    height === frame.height &&
    frame.left + width <= canvas.width &&
    frame.top + height <= canvas.height;
  if (!fits) throw damaged('WebP', 'a frame does not fit its place');
  return decodeStill(writeExtended(frame, chunks), frame).data;
}

/** Lays a row of RGBA over another. Both have straight alpha. */
function blendRow(source: Buffer, target: Buffer): void {
  for (let i = 0; i < source.length; i += 4) {
    const over = source[i + 3];
    if (over === 0) continue;
    const under = (target[i + 3] * (255 - over)) / 255;
    for (let c = i; c < i + 3; c++)
      target[c] = (source[c] * over + target[c] * under) / (over + under) + 0.5;
    target[i + 3] = over + under + 0.5;
  }
}

function forEachRow(
  canvas: Buffer,
  { width }: Size,
  frame: Frame,
  visit: (row: Buffer, y: number) => void,
): void {
  for (let y = 0; y < frame.height; y++) {
    const start = 4 * ((frame.top + y) * width + frame.left);
    visit(canvas.subarray(start, start + 4 * frame.width), y);
  }
}

export function webpDecoder(bytes: Buffer, header: WebpHeader): ImageFile['decode'] {
  const { width, height, frames } = header;
  if (frames.length === 0) return () => ({ image: fromBitmap(decodeStill(bytes, header)) });
  if (isCutShort(bytes)) throw cutShort('WebP');
  const hidesAll = (frame: Frame): boolean =>
    frame.replaces && frame.width === width && frame.height === height;
  // The canvas is kept between calls, so that loading all frames in order draws each once.
  let canvas: Buffer | undefined;
  let next = 0;
  let loadedPixels = 0;
  return (index, { progress }) => {
    checkJobBytes(8 * width * height, 'decoding this WebP file');
    checkGrowth('WebP', (loadedPixels += width * height), bytes.length);
    let first = index;
    while (first > 0 && !hidesAll(frames[first]) && !(canvas && first === next)) first--;
    if (!canvas || first !== next) canvas = Buffer.alloc(4 * width * height);
    else if (frames[first - 1].clearsAfter)
      forEachRow(canvas, header, frames[first - 1], (row) => row.fill(0));
    for (next = first; next <= index; next++) {
      progress?.((next - first) / (index + 1 - first));
      const frame = frames[next];
      const pixels = decodeFrame(frame, header);
      forEachRow(canvas, header, frame, (row, y) => {
        const source = pixels.subarray(y * row.length, (y + 1) * row.length);
        if (frame.replaces || next === 0) source.copy(row);
        else blendRow(source, row);
      });
      if (next < index && frame.clearsAfter)
        forEachRow(canvas, header, frame, (row) => row.fill(0));
    }
    return { image: fromBitmap({ data: canvas, width, height, channels: 4 }) };
  };
}
