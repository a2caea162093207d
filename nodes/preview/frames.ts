// The last input of each node, for previews in the editor. Keeping one costs a reference, not a copy.
import { allocatedBytes } from '../../src/image/access';
import { isPixelImage, recognizeImage } from '../../src/image/input';
import type { PixelImage, Size } from '../../src/image/pixel-image';
import { TopicStates } from '../runtime/topic-states';
import { essenceOf, pinnedBytes } from './essence';
import { reduce } from './reduce';

export const LARGEST_FRAME_BYTES = 16e6;
export const WHOLE_FRAMES_BYTES = 48e6;
export const REDUCED_FRAMES_BYTES = 16e6;
const SMALL_FRAME_BYTES = 500e3;
const REDUCED_SIDE = 640;
/** A reduced copy takes a few milliseconds, so it is renewed rarely unless an editor looks on. */
const RENEWAL_MS = { watched: 200, unwatched: 5000 };
const WATCH_MS = RENEWAL_MS.unwatched;

export interface Frame {
  input: unknown;
  /** The parameters of that message, where the runtime tells them. */
  params?: Readonly<Record<string, unknown>>;
  /** The input's size, if this is only a reduced copy of it. */
  fullSize?: Size;
  bytes: number;
}

const times = new Map<string, { reduced: number; watched: number }>();
const bytesOf = ({ bytes }: Frame): number => bytes;
const smallFrames = new TopicStates<Frame>({ bytesOf, maxBytes: REDUCED_FRAMES_BYTES });
const wholeFrames = new TopicStates<Frame>({
  bytesOf,
  maxBytes: WHOLE_FRAMES_BYTES,
  onEvict: ({ input }, nodeId) => keepReduced(nodeId, input),
});

function keepReduced(nodeId: string, input: unknown): void {
  const time = times.get(nodeId);
  if (!time) return;
  const now = performance.now();
  if (now - time.reduced < RENEWAL_MS[now - time.watched < WATCH_MS ? 'watched' : 'unwatched'])
    return;
  smallFrames.delete(nodeId);
  if (!isPixelImage(input)) return;
  time.reduced = now;
  try {
    const { width, height } = input;
    const copy = reduce(recognizeImage(input) as PixelImage, REDUCED_SIDE);
    smallFrames.set(nodeId, {
      input: copy,
      fullSize: { width, height },
      bytes: allocatedBytes(copy),
    });
  } catch {
    // The node itself reports a broken image.
  }
}

/** Keeps the input that last reached a node. One that is too large, or that others crowd out, is reduced. */
export function rememberFrame(nodeId: string, given: unknown, params?: Frame['params']): void {
  if (!times.has(nodeId)) times.set(nodeId, { reduced: -Infinity, watched: -Infinity });
  const input = essenceOf(given);
  const [bytes, paramBytes] = [pinnedBytes(input), pinnedBytes(params)];
  if (bytes > LARGEST_FRAME_BYTES) {
    wholeFrames.delete(nodeId);
    keepReduced(nodeId, input);
    return;
  }
  // A small frame, such as a JPEG that came once, is kept where large ones cannot crowd it out.
  const store = bytes + paramBytes <= SMALL_FRAME_BYTES ? smallFrames : wholeFrames;
  const frame =
    bytes + paramBytes > LARGEST_FRAME_BYTES
      ? { input, params: undefined, bytes }
      : { input, params, bytes: bytes + paramBytes };
  if (store === smallFrames) wholeFrames.delete(nodeId);
  // The record is reused: a Map's cast-off tables would keep each new one, and its pixels, until a full collection.
  store.set(nodeId, Object.assign(store.get(nodeId) ?? {}, frame, { fullSize: undefined }));
}

/** Called when a node closes: `isRemoved` is false when it is only redeployed. */
export function forgetFrames(nodeId: string, isRemoved: boolean): void {
  if (!isRemoved) return;
  for (const store of [times, wholeFrames, smallFrames]) store.delete(nodeId);
}

/** A node inside a subflow runs once for each instance, as `<instance>-<id>`. The newest stands for all. */
export function runningIdOf(editorId: string): string {
  if (times.has(editorId)) return editorId;
  return [...times.keys()].findLast((id) => id.endsWith(`-${editorId}`)) ?? editorId;
}

export function recallFrame(editorId: string): Frame | undefined {
  const nodeId = runningIdOf(editorId);
  const time = times.get(nodeId);
  if (time) time.watched = performance.now();
  return wholeFrames.get(nodeId) ?? smallFrames.get(nodeId);
}
