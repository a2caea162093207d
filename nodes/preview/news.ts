// `RED.comms` reaches every open editor and has no back-pressure. So a node says once that it has a
// new picture, and then nothing until an editor has fetched one.
import type { Red } from '../runtime/red';
import { NEWS_INTERVAL_MS, NEWS_TOPIC } from './protocol';

const unanswered = new Set<string>();

/** Called when an editor asks for a node's picture. */
export function answerNews(nodeId: string): void {
  unanswered.delete(nodeId);
}

export class Announcer {
  private timer?: NodeJS.Timeout;
  private lastAt = -Infinity;

  constructor(
    private readonly RED: Red,
    private readonly nodeId: string,
  ) {}

  frameCame(): void {
    if (this.timer || unanswered.has(this.nodeId)) return;
    const wait = Math.max(0, this.lastAt + NEWS_INTERVAL_MS - performance.now());
    this.timer = setTimeout(() => this.announce(), wait).unref();
  }

  stop(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    unanswered.delete(this.nodeId);
  }

  private announce(): void {
    this.timer = undefined;
    this.lastAt = performance.now();
    unanswered.add(this.nodeId);
    this.RED.comms.publish(NEWS_TOPIC, this.nodeId);
  }
}
