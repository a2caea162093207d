// The frames and the viewers of one path.
import type { ServerResponse } from 'node:http';
import { TopicStates } from '../../runtime/topic-states';
import type { Frame } from './frame';
import { LIVE_HEADERS, Viewer } from './viewer';

/** For the newest frames of all topics together: twenty decoded 1080p frames. */
const MOST_KEPT_BYTES = 128e6;

/** The node that feeds a channel. */
export interface Owner {
  maxViewers: number;
  onViewers(count: number): void;
  warn(text: string): void;
}

function refuse(response: ServerResponse, text: string): void {
  const headers = { ...LIVE_HEADERS, 'Content-Type': 'text/plain', 'Retry-After': 1 };
  response.writeHead(503, headers).end(text);
}

export class Channel {
  private readonly viewers = new Set<Viewer>();
  private readonly frames = new TopicStates<Frame>({
    bytesOf: ({ bytes }) => bytes,
    maxBytes: MOST_KEPT_BYTES,
  });
  private newestTopic = '';

  /** It has no owner during a deploy. */
  owner?: Owner;

  get viewerCount(): number {
    return this.viewers.size;
  }

  publish(frame: Frame): void {
    this.frames.set(frame.topic, frame);
    this.newestTopic = frame.topic;
    for (const viewer of this.viewers) viewer.offer(frame);
  }

  forgetFrames(): void {
    this.frames.clear();
  }

  closeViewers(): void {
    for (const viewer of this.viewers) viewer.close();
  }

  serveStream(response: ServerResponse, topic: string | undefined): void {
    // It may have left while the middleware was at work, and then it never closes again.
    if (response.destroyed) return;
    const { owner, viewers } = this;
    if (!owner) return refuse(response, 'This stream is being deployed.');
    if (viewers.size >= owner.maxViewers) {
      owner.warn(
        `a viewer was turned away, because ${owner.maxViewers} are watching. Raise maxViewers to allow more.`,
      );
      return refuse(response, 'This stream has too many viewers.');
    }
    const viewer = new Viewer(response, topic);
    viewers.add(viewer);
    owner.onViewers(viewers.size);
    response.on('close', () => {
      viewers.delete(viewer);
      this.owner?.onViewers(viewers.size);
    });
    const frame = this.newest(topic);
    if (frame) viewer.offer(frame);
  }

  async serveFrame(response: ServerResponse, topic: string | undefined): Promise<void> {
    const frame = this.newest(topic);
    if (!frame)
      return refuse(
        response,
        `No frame ${topic === undefined ? '' : 'with this topic '}has come yet.`,
      );
    const jpeg = await frame.jpeg();
    if (!jpeg) return refuse(response, 'The newest frame cannot be encoded.');
    response.writeHead(200, {
      ...LIVE_HEADERS,
      'Content-Type': 'image/jpeg',
      'Content-Length': jpeg.length,
      'Last-Modified': frame.arrival.toUTCString(),
    });
    response.end(jpeg);
  }

  private newest(topic = this.newestTopic): Frame | undefined {
    return this.frames.get(topic);
  }
}
