// Frames that tell by their brightness which one they are.
import jpeg from 'jpeg-js';
import { decodeAll, getSample, toRgb24 } from '#engine';

export const START = Date.UTC(2030, 0, 1, 12);
const STEP = 12;

/** Frame `index`, from 0 to 20, as a JPEG of one gray. */
export function numberedFrame(index, width = 64, height = 48) {
  const data = Buffer.alloc(4 * width * height, STEP * index);
  return jpeg.encode({ data, width, height }, 90).data;
}

export const numberOf = (level) => Math.abs(Math.round(level / STEP));

/** The message of a frame that was taken `time` ms after START. */
export const frameAt = (index, time, more = {}) => ({
  payload: numberedFrame(index),
  topic: 'door',
  timestamp: START + time,
  ...more,
});

export async function numbersInGif(bytes) {
  const frames = await decodeAll(bytes);
  return frames.map((frame) =>
    numberOf(getSample(toRgb24(frame), frame.width >> 1, frame.height >> 1)),
  );
}
