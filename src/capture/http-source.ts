// A camera on HTTP. Its response tells whether it gives a snapshot or a stream.
import type { IncomingMessage } from 'node:http';
import { codecNamed, codecs } from '../codecs/registry';
import { messageOf, throwIfAborted } from '../errors';
import { USUAL_MAX_FRAME_BYTES } from '../operations/camera/internal/mjpeg-splitter';
import { inline } from '../runner/inline';
import { save } from '../runner/saving';
import { FrameReader } from './frame-reader';
import { HttpClient } from './http-client';
import { networkOutage } from './network-errors';
import {
  outage,
  type CameraSettings,
  type Capture,
  type Source,
  type SourceOptions,
} from './source';
import type { Content } from './stream-content';

const STREAM_TYPE = /^multipart\/|m(otion-?)?jpe?g/i;
/** Previews and depth maps may follow a snapshot's main picture. */
const MOST_PICTURES_IN_A_FILE = 3;
/** Enough for any image format's signature. */
const SIGNATURE_BYTES = 32;

function notJpeg({ name, advice }: Content, { host }: URL): Error {
  return outage(`got ${name} instead of JPEG from ${host}. ${advice}`);
}

function tooLarge({ host }: URL): Error {
  return outage(`a frame from ${host} is larger than ${USUAL_MAX_FRAME_BYTES / 1e6} MB`);
}

/** The body, with a first chunk that is long enough to recognise. */
async function* chunksOf(response: IncomingMessage): AsyncGenerator<Buffer> {
  let start: Buffer | undefined = Buffer.alloc(0);
  for await (const chunk of response) {
    const bytes: Buffer = start ? Buffer.concat([start, chunk]) : chunk;
    start = start && bytes.length < SIGNATURE_BYTES ? bytes : undefined;
    if (!start) yield bytes;
  }
  if (start?.length) yield start;
}

function isOtherImage(start: Buffer): boolean {
  return codecs.some(
    (codec) => codec.id !== 'jpeg' && !codec.hasNoSignature && codec.matches(start),
  );
}

async function convert(
  start: Buffer,
  rest: AsyncIterable<Buffer>,
  url: URL,
  options: SourceOptions,
): Promise<Buffer> {
  const chunks = [start];
  let { length } = start;
  for await (const chunk of rest) {
    if ((length += chunk.length) > USUAL_MAX_FRAME_BYTES) throw tooLarge(url);
    chunks.push(chunk);
  }
  try {
    return (await save(codecNamed('jpeg'), Buffer.concat(chunks), {}, options)).bytes;
  } catch (error) {
    throw outage(`the picture from ${url.host} cannot be read: ${messageOf(error)}`);
  }
}

/** Returns after a snapshot. A stream ends only by throwing. */
async function* readResponse(
  response: IncomingMessage,
  url: URL,
  options: SourceOptions,
): AsyncGenerator<Capture> {
  const type = response.headers['content-type'] ?? '';
  let isStream = STREAM_TYPE.test(type);
  const reader = new FrameReader();
  const chunks = chunksOf(response);
  const frames: Buffer[] = [];
  let [length, streamed] = [0, 0];
  for await (const chunk of chunks) {
    if (length === 0 && isOtherImage(chunk))
      return yield { jpeg: await convert(chunk, chunks, url, options), isPolled: true };
    length += chunk.length;
    frames.push(...(await inline(() => reader.push(chunk))));
    const content = frames.length === 0 && reader.takeVerdict();
    if (content) throw notJpeg(content, url);
    if (reader.splitter.oversized > 0) throw tooLarge(url);
    // Some cameras label an endless row of frames as one image.
    isStream ||= frames.length > MOST_PICTURES_IN_A_FILE;
    if (!isStream) continue;
    for (const jpeg of frames.splice(0)) {
      streamed++;
      yield { jpeg, isPolled: false };
    }
  }
  if (isStream && streamed > 0) throw outage(`the stream was ended by ${url.host}`);

  const wasInFrame = reader.splitter.isInFrame;
  const [jpeg] = [...frames, ...reader.splitter.finish()];
  if (jpeg) return yield { jpeg, isPolled: true };
  if (wasInFrame) throw outage(`the JPEG from ${url.host} is cut short`);
  const name = length === 0 ? 'an empty answer' : 'data of no known format';
  throw notJpeg(reader.takeVerdict(true) ?? { name, advice: 'Check the URL.' }, url);
}

export async function* httpSource(
  url: URL,
  { login, tls }: CameraSettings,
  options: SourceOptions,
): Source {
  let client: HttpClient | undefined;
  try {
    client = new HttpClient(url, login, tls, options.signal);
    for (;;) yield* readResponse(await client.get(), url, options);
  } catch (error) {
    throwIfAborted(options.signal);
    throw networkOutage(error, url);
  } finally {
    client?.close();
  }
}
