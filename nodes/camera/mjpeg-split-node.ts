import { FrameReader } from '../../src/capture/frame-reader';
import { PixelwireError, throwIfAborted } from '../../src/errors';
import { toBytes } from '../../src/image/bytes';
import { latin1Bytes, spoiltError } from '../../src/image/file-forms';
import { SNIFFED_LENGTH, spelledBytes } from '../../src/image/spelled-bytes';
import { USUAL_MAX_FRAME_BYTES } from '../../src/operations/camera/internal/mjpeg-splitter';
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

const JPEG_START = '\xff\xd8\xff';
/** A data URL, or base64 of a JPEG file or of a multipart boundary. */
const SPELLED = /^\s*"?(data:|\/9j\/|LS[0-3]|DQotL)/;

interface Stream {
  reader: FrameReader;
  /** Its chunks come as text with one character for each byte. */
  isLatin1?: boolean;
  /** What it was last reported to hold in place of frames. */
  reported?: string;
}

function textToBytes(text: string, stream: Stream): Buffer {
  // Bytes that were no valid UTF-8 have turned into U+FFFD, and every JPEG starts with two such.
  if (text.includes('\ufffd\ufffd')) throw spoiltError();
  stream.isLatin1 ||= text.includes(JPEG_START);
  // The Exec node sends a chunk as text whenever its bytes happen to be valid UTF-8.
  return (stream.isLatin1 && latin1Bytes(text)) || Buffer.from(text);
}

/** What a chunk between two frames stands for, if it is base64 or a data URL. */
function unwrap(chunk: Buffer, { reader }: Stream): Buffer {
  const isSpelled =
    !reader.splitter.isInFrame && SPELLED.test(chunk.toString('latin1', 0, SNIFFED_LENGTH));
  return (isSpelled && spelledBytes(chunk.toString())) || chunk;
}

/** What is not bytes stays whole, for the splitter to refuse. */
function slicesOf(input: unknown, stream: Stream): Uint8Array[] {
  const bytes = typeof input === 'string' ? textToBytes(input, stream) : toBytes(input);
  if (!bytes) return [input as Uint8Array];
  const chunk = unwrap(bytes, stream);
  return Array.from({ length: Math.ceil(chunk.length / SLICE_BYTES) }, (_, i) =>
    chunk.subarray(i * SLICE_BYTES, (i + 1) * SLICE_BYTES),
  );
}

async function split(stream: Stream, input: unknown, signal: AbortSignal): Promise<Buffer[]> {
  const frames: Buffer[] = [];
  for (const slice of slicesOf(input, stream)) {
    frames.push(...(await inline(() => stream.reader.push(slice))));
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

/** A stream that stays wrong is reported once, not for each chunk. */
function checkContent(stream: Stream): void {
  const content = stream.reader.takeVerdict();
  if (!content || content.name === stream.reported) return;
  stream.reported = content.name;
  throw new PixelwireError(
    'PW_DECODE',
    `the stream holds ${content.name}, not JPEG frames. ${content.advice}`,
  );
}

export const mjpegSplitNode = defineNode({
  id: 'mjpeg-split',
  summary: 'Cuts a Motion-JPEG stream into whole JPEG frames.',
  help: `To read a camera, use \`pw-camera\`, which does this by itself. This node is for a stream that arrives in another way, such as from a TCP, serial or file node.

The stream may be multipart HTTP, or JPEG files one after another. Its chunks may have any size. Each \`msg.topic\` is a separate stream.

The node skips garbage and frames that are cut short. A frame that lacks only its end marker gets one. If the stream holds something else, such as an HTML page or H.264 video, the node reports that once.`,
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
      help: 'A frame that is larger than this is skipped. This limits the memory that a broken stream can take.',
    }),
  },
  start(node) {
    const streams = new TopicStates<Stream>({
      bytesOf: ({ reader }) => reader.splitter.allocatedBytes,
    });
    return {
      async handle({ msg, input, params: { maxFrameBytes }, options }) {
        const stream = streams.get(topicOf(msg)) ?? { reader: new FrameReader() };
        const { splitter } = stream.reader;
        splitter.maxFrameBytes = maxFrameBytes;
        splitter.oversized = 0;
        const frames = await withDeadline(options.signal, (signal) => split(stream, input, signal));
        streams.set(topicOf(msg), stream);

        if (splitter.oversized > 0) {
          const problem = `a frame is larger than ${maxFrameBytes} bytes and was skipped; raise maxFrameBytes if that is no fault`;
          if (frames.length === 0) throw new PixelwireError('PW_LIMIT', problem);
          node.warn(problem);
        }
        if (frames.length > 0) stream.reported = undefined;
        else checkContent(stream);
        // The parts of a file read in chunks say nothing true of a frame.
        return {
          send: frames.map((value) => ({ value, set: { parts: undefined } })),
          keepsStatus: stream.reported !== undefined,
        };
      },
      reset: () => streams.clear(),
    };
  },
});
