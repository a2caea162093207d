// The last input of each node, for previews in the editor. Keeping one costs a reference, not a copy.
// There are two stores, so that large frames cannot crowd out small ones, such as a JPEG that came
// once. A frame that the large store refuses or evicts leaves a reduced copy in the small one.
import { allocatedBytes } from '../../src/image/access';
import { isPixelImage, recognizeImage } from '../../src/image/input';
import type { PixelImage, Size } from '../../src/image/pixel-image';
import { pinnedBytes } from '../../src/runner/size-of';
import { TopicStates } from '../runtime/topic-states';
import { imageFieldsOf } from './image-fields';
import { reducedCopy } from './pick-pixels';

export const LARGE_STORE = { maxBytes: 48e6, maxFrameBytes: 16e6 };
export const SMALL_STORE = { maxBytes: 16e6, maxFrameBytes: 500e3 };
const REDUCED_SIDE = 640;
/** A reduced copy takes a few milliseconds, so it is renewed rarely unless an editor looks on. */
const RENEWAL_MS = { watched: 200, unwatched: 5000 };
/** How long a node counts as watched after an editor asked for its frame. */
const WATCH_MS = 5000;

export interface Frame {
  input: unknown;
  /** The parameters of that message, where the runtime tells them and they are not too large. */
  params?: Readonly<Record<string, unknown>>;
  /** The input's size, if this is only a reduced copy of it. */
  fullSize?: Size;
  bytes: number;
}

/** Every node that has had an input, by its id. */
const knownNodes = new Map<string, { reducedAt: number; watchedAt: number; state?: unknown }>();
const bytesOf = ({ bytes }: Frame): number => bytes;
const smallFrames = new TopicStates<Frame>({ bytesOf, maxBytes: SMALL_STORE.maxBytes });
const largeFrames = new TopicStates<Frame>({
  bytesOf,
  maxBytes: LARGE_STORE.maxBytes,
  onEvict: ({ input }, nodeId) => keepReduced(nodeId, input),
});

function keepReduced(nodeId: string, input: unknown): void {
  const times = knownNodes.get(nodeId);
  if (!times) return;
  const now = performance.now();
  const isWatched = now - times.watchedAt < WATCH_MS;
  if (now - times.reducedAt < RENEWAL_MS[isWatched ? 'watched' : 'unwatched']) return;
  smallFrames.delete(nodeId);
  if (!isPixelImage(input)) return;
  times.reducedAt = now;
  try {
    const copy = reducedCopy(recognizeImage(input) as PixelImage, REDUCED_SIDE);
    const fullSize = { width: input.width, height: input.height };
    smallFrames.set(nodeId, { input: copy, fullSize, bytes: allocatedBytes(copy) });
  } catch {
    // The node itself reports a broken image.
  }
}

function keepWhole(nodeId: string, { input, params, bytes }: Frame): void {
  const isSmall = bytes <= SMALL_STORE.maxFrameBytes;
  // The large store is looked in first, so an older frame there would hide this one.
  if (isSmall) largeFrames.delete(nodeId);
  const store = isSmall ? smallFrames : largeFrames;
  // The record is reused: a Map's cast-off tables would keep each new one, and its pixels, until a full collection.
  const record = store.get(nodeId) ?? {};
  store.set(nodeId, Object.assign(record, { input, params, bytes, fullSize: undefined }));
}

/** Keeps the input that last reached a node. */
export function rememberFrame(nodeId: string, given: unknown, params?: Frame['params']): void {
  if (!knownNodes.has(nodeId))
    knownNodes.set(nodeId, { reducedAt: -Infinity, watchedAt: -Infinity });
  const input = imageFieldsOf(given);
  const inputBytes = pinnedBytes(input);
  const bytes = inputBytes + pinnedBytes(params);
  if (bytes <= LARGE_STORE.maxFrameBytes) {
    keepWhole(nodeId, { input, params, bytes });
  } else if (inputBytes <= LARGE_STORE.maxFrameBytes) {
    keepWhole(nodeId, { input, bytes: inputBytes });
  } else {
    largeFrames.delete(nodeId);
    keepReduced(nodeId, input);
  }
}

/** Keeps the small part of a node's state that its preview needs, until the node is removed. */
export function rememberState(nodeId: string, state: unknown): void {
  const known = knownNodes.get(nodeId);
  if (known) known.state = state;
}

export function forgetFrame(nodeId: string): void {
  for (const store of [knownNodes, largeFrames, smallFrames]) store.delete(nodeId);
}

/** A node inside a subflow runs once for each instance, as `<instance>-<id>`. The newest stands for all. */
export function runningIdOf(editorId: string): string {
  if (knownNodes.has(editorId)) return editorId;
  return [...knownNodes.keys()].findLast((id) => id.endsWith(`-${editorId}`)) ?? editorId;
}

export function recallFrame(editorId: string): Frame | undefined {
  const nodeId = runningIdOf(editorId);
  const times = knownNodes.get(nodeId);
  if (times) times.watchedAt = performance.now();
  return largeFrames.get(nodeId) ?? smallFrames.get(nodeId);
}

export function recallState(editorId: string): unknown {
  return knownNodes.get(runningIdOf(editorId))?.state;
}
