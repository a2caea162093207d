import { PixelwireError, throwIfAborted } from '../../src/errors';
import { toBuffer } from '../../src/image/bytes';
import {
  MjpegSplitter,
  USUAL_MAX_FRAME_BYTES,
} from '../../src/operations/camera/internal/mjpeg-splitter';
import { integer } from '../../src/params';
import { withDeadline } from '../../src/runner/deadline';
import { inline } from '../../src/runner/inline';
import { defineNode } from '../runtime/definition';
import { topicOf } from '../runtime/properties';
import { TopicStates } from '../runtime/topic-states';

/** The stream is walked on the main thread, so a large chunk is taken in slices. */
const SLICE_BYTES = 32768;
/** Each frame becomes a message, and Node-RED sends those without a pause. */
const MOST_FRAMES_IN_A_CHUNK = 10000;

/** Bytes that were no valid UTF-8 have turned into U+FFFD, and every JPEG starts with two such. */
function textToBytes(text: string): Buffer {
  if (!text.includes('\ufffd\ufffd')) return Buffer.from(text);
  throw new PixelwireError(
    'PW_INPUT',
    'expected a chunk of the stream, got binary data spoilt by decoding it as text; set the source to give Buffers',
  );
}

/** What is not bytes stays whole, for the splitter to refuse. */
function slicesOf(input: unknown): Uint8Array[] {
  // The Exec node sends a chunk as text whenever its bytes happen to be valid UTF-8.
  const chunk = typeof input === 'string' ? textToBytes(input) : toBuffer(input);
  if (!chunk) return [input as Uint8Array];
  return Array.from({ length: Math.ceil(chunk.length / SLICE_BYTES) }, (_, i) =>
    chunk.subarray(i * SLICE_BYTES, (i + 1) * SLICE_BYTES),
  );
}

async function split(
  splitter: MjpegSplitter,
  input: unknown,
  signal: AbortSignal,
): Promise<Buffer[]> {
  const frames: Buffer[] = [];
  for (const slice of slicesOf(input)) {
    frames.push(...(await inline(() => splitter.push(slice))));
    throwIfAborted(signal);
    if (frames.length > MOST_FRAMES_IN_A_CHUNK) {
      throw new PixelwireError(
        'PW_LIMIT',
        `one message holds more than ${MOST_FRAMES_IN_A_CHUNK} frames; send the stream in smaller chunks`,
      );
    }
  }
  return frames;
}

export const mjpegSplitNode = defineNode({
  id: 'mjpeg-split',
  summary: 'Cuts a Motion-JPEG stream into whole JPEG frames.',
  help: 'It takes multipart HTTP from an IP camera, or the plain output of `ffmpeg -f mjpeg` or `rpicam-vid --codec mjpeg`, in chunks of any size. Each `msg.topic` is a stream of its own. Garbage and frames that are cut short are skipped.',
  takes: 'The next chunk of the stream, as a Buffer.',
  gives: 'One message for each frame that the chunk completes, with the JPEG file as a Buffer.',
  oneAtATime: true,
  neverDrops: true,
  panes: 'none',
  params: {
    maxFrameBytes: integer({
      min: 1,
      max: 2 ** 30,
      default: USUAL_MAX_FRAME_BYTES,
      unit: 'bytes',
      label: 'Largest frame',
      advanced: true,
      help: 'A frame that grows past this is given up, which bounds the memory that a broken stream can take.',
    }),
  },
  start(node) {
    const splitters = new TopicStates<MjpegSplitter>({
      bytesOf: ({ allocatedBytes }) => allocatedBytes,
    });
    return {
      async handle({ msg, input, params: { maxFrameBytes }, options }) {
        const splitter = splitters.get(topicOf(msg)) ?? new MjpegSplitter(maxFrameBytes);
        splitter.maxFrameBytes = maxFrameBytes;
        splitter.oversized = 0;
        const frames = await withDeadline(options.signal, (signal) =>
          split(splitter, input, signal),
        );
        splitters.set(topicOf(msg), splitter);

        if (splitter.oversized > 0) {
          const problem = `a frame is larger than ${maxFrameBytes} bytes and was skipped; raise maxFrameBytes if that is no fault`;
          if (frames.length === 0) throw new PixelwireError('PW_LIMIT', problem);
          node.warn(problem);
        }
        // The parts of a file read in chunks say nothing true of a frame.
        return { send: frames.map((value) => ({ value, set: { parts: undefined } })) };
      },
      reset: () => splitters.clear(),
    };
  },
});
