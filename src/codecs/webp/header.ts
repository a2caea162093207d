import type { Rectangle } from '../../params';
import { damaged, type ImageHeader } from '../codec';
import { readExif } from '../shared/exif';
import { chunksOfFile, readSize } from './chunks';

export const FRAME_HEADER_BYTES = 16;
export const FRAME_FLAG = { clearsAfter: 1, replaces: 2 };

export interface Frame extends Rectangle {
  /** In milliseconds. */
  delay: number;
  /** Its pixels take the place of the canvas's, and are not blended with them. */
  replaces: boolean;
  /** Its rectangle becomes transparent before the next frame. */
  clearsAfter: boolean;
  /** The chunks of its picture. */
  data: Buffer;
}

export interface WebpHeader extends ImageHeader {
  /** None in a still picture. */
  frames: Frame[];
}

function readFrame(body: Buffer): Frame {
  if (body.length < FRAME_HEADER_BYTES) throw damaged('WebP', 'a frame is cut short');
  const [x, y, right, bottom, delay] = [0, 3, 6, 9, 12].map((at) => body.readUIntLE(at, 3));
  return {
    left: 2 * x,
    top: 2 * y,
    width: right + 1,
    height: bottom + 1,
    delay,
    replaces: (body[15] & FRAME_FLAG.replaces) !== 0,
    clearsAfter: (body[15] & FRAME_FLAG.clearsAfter) !== 0,
    data: body.subarray(FRAME_HEADER_BYTES),
  };
}

export function readHeader(bytes: Buffer): WebpHeader {
  const chunks = chunksOfFile(bytes);
  const [exif, profile, animation] = ['EXIF', 'ICCP', 'ANIM'].map(
    (wanted) => chunks.find(({ name }) => name === wanted)?.body,
  );
  const frames = chunks.filter(({ name }) => name === 'ANMF').map(({ body }) => readFrame(body));
  const plays = animation && animation.length >= 6 ? animation.readUInt16LE(4) : 0;
  return {
    type: 'rgb24',
    ...readSize(chunks[0]),
    ...(exif && readExif(exif)),
    profile,
    frames,
    loopCount: frames.length > 1 ? plays : undefined,
  };
}
