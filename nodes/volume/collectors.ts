// The frames that pw-volume-stack holds until their volume is complete.
import { describe, PixelwireError } from '../../src/errors';
import type { PixelImage } from '../../src/image/pixel-image';
import { checkPixels, limitError, megabytes } from '../../src/limits';
import { getSettings } from '../../src/settings';
import { isSameSize } from '../../src/volume/stack';
import { TopicStates } from '../runtime/topic-states';

/** What a kept frame costs beside its samples, so that tiny ones are bounded too. */
const FRAME_OVERHEAD_BYTES = 512;

type Warn = (text: string) => void;

function weightOf(frame: PixelImage): number {
  return frame.data.length + FRAME_OVERHEAD_BYTES;
}

function checkHeldBytes(bytes: number): void {
  const { maxQueueBytes } = getSettings();
  if (bytes <= maxQueueBytes) return;
  throw limitError(
    `the frames of this volume need ${megabytes(bytes)}, more than ${megabytes(maxQueueBytes)}`,
    'maxQueueBytes',
  );
}

/** Refuses at its first frame a volume that could never be completed. */
export function checkRoom(frame: PixelImage, depth: number): void {
  checkPixels(frame.width, frame.height, depth);
  checkHeldBytes(depth * weightOf(frame));
}

/** The last frames of each topic. */
export class RecentFrames {
  private readonly topics: TopicStates<PixelImage[]>;

  constructor(private readonly warn: Warn) {
    this.topics = new TopicStates({
      bytesOf: (frames) => frames.reduce((bytes, frame) => bytes + weightOf(frame), 0),
      onEvict: (_, topic) =>
        warn(`the frames of topic ${describe(topic)} were dropped to make room`),
    });
  }

  /** Gives the frames of a volume, or else how many there are so far. */
  add(topic: string, frame: PixelImage, depth: number, slides: boolean): PixelImage[] | number {
    checkRoom(frame, depth);
    let earlier = this.topics.get(topic) ?? [];
    if (earlier.length > 0 && !isSameSize(earlier[0], frame)) {
      const [{ width, height }] = earlier;
      this.warn(
        `the frame size changed from ${width}×${height} to ${frame.width}×${frame.height}, so the stack starts again`,
      );
      earlier = [];
    }
    const frames = [...earlier, frame].slice(-depth);
    const isComplete = frames.length === depth;
    const kept = !isComplete ? frames : slides ? frames.slice(1) : [];
    if (kept.length > 0) this.topics.set(topic, kept);
    else this.topics.delete(topic);
    return isComplete ? frames : frames.length;
  }

  clear(): void {
    this.topics.clear();
  }
}

export interface Part {
  id: string;
  index: number;
  /** Of a stream, only the last member knows it. */
  count?: number;
}

function isWhole(value: unknown, min: number): value is number {
  return Number.isSafeInteger(value) && (value as number) >= min;
}

export function readPart(parts: unknown): Part {
  const { id, index, count } = Object(parts) as Record<string, unknown>;
  const hasId = typeof id === 'string' || typeof id === 'number';
  if (hasId && isWhole(index, 0) && (count === undefined || isWhole(count, index + 1)))
    return { id: String(id), index, count };
  throw new PixelwireError(
    'PW_INPUT',
    `msg.parts must have an id and an index from 0 below its count, got ${describe([id, index, count])}`,
  );
}

interface Sequence {
  frames: Map<number, PixelImage>;
  bytes: number;
  count?: number;
}

/** Unfinished `msg.parts` sequences. Their members may come in any order, and mixed with others. */
export class Sequences {
  private readonly open: TopicStates<Sequence>;

  constructor(warn: Warn) {
    this.open = new TopicStates({
      bytesOf: ({ bytes }) => bytes,
      onEvict: (_, id) => warn(`the unfinished sequence ${describe(id)} was dropped to make room`),
    });
  }

  /** Gives the frames of a volume, or else how many there are so far. An error ends the sequence. */
  add({ id, index, count }: Part, frame: PixelImage): PixelImage[] | number {
    const sequence: Sequence = this.open.get(id) ?? { frames: new Map(), bytes: 0 };
    this.open.delete(id);
    const { frames } = sequence;
    const replaced = frames.get(index);
    sequence.bytes += weightOf(frame) - (replaced ? weightOf(replaced) : 0);
    sequence.count = count ?? sequence.count;
    frames.set(index, frame);
    checkRoom(frame, sequence.count ?? frames.size);
    checkHeldBytes(sequence.bytes);
    if (frames.size >= (sequence.count ?? Infinity))
      return [...frames].sort(([a], [b]) => a - b).map(([, each]) => each);
    this.open.set(id, sequence);
    return frames.size;
  }

  clear(): void {
    this.open.clear();
  }
}
