import { getSettings } from '../../src/settings';

const MAX_COUNT = 256;

interface TopicStatesOptions<State> {
  /** The memory that a state holds, measured at each `set`. */
  bytesOf(state: State): number;
  /** For all states together. By default, `maxQueueBytes`. */
  maxBytes?: number;
  /** Told of each state that had to go to make room. */
  onEvict?(state: State, topic: string): void;
}

/**
 * What a node remembers for each `msg.topic` (see `topicOf`). Topics may be endless, so the least
 * recently used states go first. The newest always stays: the node bounds the size of a single one.
 */
export class TopicStates<State> {
  /** A Map keeps the order of insertion, so the least recently used comes first. */
  private readonly entries = new Map<string, { state: State; bytes: number }>();
  private bytes = 0;

  constructor(private readonly options: TopicStatesOptions<State>) {}

  get(topic: string): State | undefined {
    const entry = this.entries.get(topic);
    if (!entry) return undefined;
    this.entries.delete(topic);
    this.entries.set(topic, entry);
    return entry.state;
  }

  /** Call it again after a state has grown or shrunk. */
  set(topic: string, state: State): void {
    const { maxBytes = getSettings().maxQueueBytes } = this.options;
    this.delete(topic);
    const bytes = this.options.bytesOf(state) + topic.length;
    this.entries.set(topic, { state, bytes });
    this.bytes += bytes;
    for (const [oldest, entry] of this.entries) {
      if (oldest === topic || (this.entries.size <= MAX_COUNT && this.bytes <= maxBytes)) break;
      this.delete(oldest);
      this.options.onEvict?.(entry.state, oldest);
    }
  }

  delete(topic: string): void {
    this.bytes -= this.entries.get(topic)?.bytes ?? 0;
    this.entries.delete(topic);
  }

  clear(): void {
    this.entries.clear();
    this.bytes = 0;
  }
}
