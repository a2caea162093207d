import { describe } from '../../src/errors';
import type { PixelImage } from '../../src/image/pixel-image';
import { isSameSize } from '../../src/operations/volume/volume-stack';
import { TopicStates } from '../runtime/topic-states';
import { checkVolumeFits, heldBytesOf } from './memory-limits';

/** The last frames of each topic. */
export class RecentFrames {
  private readonly topics: TopicStates<PixelImage[]>;

  constructor(private readonly warn: (text: string) => void) {
    this.topics = new TopicStates({
      bytesOf: (frames) => frames.reduce((bytes, frame) => bytes + heldBytesOf(frame), 0),
      onEvict: (_, topic) =>
        warn(`the frames of topic ${describe(topic)} were dropped to make room`),
    });
  }

  /** Gives the frames of a volume, or else how many there are so far. */
  add(topic: string, frame: PixelImage, depth: number, slides: boolean): PixelImage[] | number {
    checkVolumeFits(frame, depth);
    let earlier = this.topics.get(topic) ?? [];
    if (earlier.length > 0 && !isSameSize(earlier[0], frame)) {
      const [{ width, height }] = earlier;
      this.warn(
        `the frame size changed from ${width}×${height} to ${frame.width}×${frame.height}, so the stack starts again`,
      );
      earlier = [];
    }
    const frames = [...earlier, frame].slice(-depth);
    if (frames.length < depth) {
      this.topics.set(topic, frames);
      return frames.length;
    }
    if (slides && depth > 1) this.topics.set(topic, frames.slice(1));
    else this.topics.delete(topic);
    return frames;
  }

  clear(): void {
    this.topics.clear();
  }
}
