import { describe, PixelwireError } from '../../src/errors';
import type { PixelImage } from '../../src/image/pixel-image';
import { TopicStates } from '../runtime/topic-states';
import { checkHeldBytes, checkVolumeFits, heldBytesOf } from './memory-limits';

interface Part {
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

  constructor(warn: (text: string) => void) {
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
    sequence.bytes += heldBytesOf(frame) - (replaced ? heldBytesOf(replaced) : 0);
    sequence.count = count ?? sequence.count;
    frames.set(index, frame);
    checkVolumeFits(frame, sequence.count ?? frames.size);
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
