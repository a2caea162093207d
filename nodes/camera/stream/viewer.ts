// One open MJPEG response.
import type { ServerResponse } from 'node:http';
import type { Frame } from './frame';

const BOUNDARY = 'pixelwire-frame';
const BOUNDARY_LINE = `--${BOUNDARY}\r\n`;
const TYPE_LINE = 'Content-Type: image/jpeg\r\n';
/** A viewer that takes nothing for this long is gone, and its place is needed. */
const PATIENCE_MS = 60_000;

/** `no-transform` and the last header stop compression and nginx from holding frames back. */
export const LIVE_HEADERS = {
  'Cache-Control': 'no-store, no-transform',
  'X-Content-Type-Options': 'nosniff',
  'X-Accel-Buffering': 'no',
};

export class Viewer {
  /** The one frame that waits while another is being sent. A newer one replaces it. */
  private next?: Frame;
  private isSending = false;
  /**
   * Chromium shows a frame only when the headers of the next have come. It gets those at once, so they
   * cannot hold the length, which many other readers need.
   */
  private readonly getsHeadersEarly: boolean;

  /** With no `topic`, it gets every frame. */
  constructor(
    private readonly response: ServerResponse,
    private readonly topic: string | undefined,
  ) {
    this.getsHeadersEarly = /Chrome\//.test(response.req.headers['user-agent'] ?? '');
    // Simple readers take the sizes of chunks for a part of the picture.
    response.removeHeader('Transfer-Encoding');
    response.writeHead(200, {
      ...LIVE_HEADERS,
      'Content-Type': `multipart/x-mixed-replace; boundary=${BOUNDARY}`,
      Connection: 'close',
    });
    response.socket?.setKeepAlive(true, PATIENCE_MS);
    if (response.req.method === 'HEAD') response.end();
    else response.write(this.partStart);
  }

  offer(frame: Frame): void {
    if (this.topic !== undefined && frame.topic !== this.topic) return;
    this.next = frame;
    if (!this.isSending) this.send().catch(() => this.close());
  }

  close(): void {
    const { response } = this;
    if (response.writableNeedDrain) response.destroy();
    else response.end();
  }

  private get partStart(): string {
    return this.getsHeadersEarly ? `${BOUNDARY_LINE}${TYPE_LINE}\r\n` : BOUNDARY_LINE;
  }

  private get isOpen(): boolean {
    return !this.response.destroyed && !this.response.writableEnded;
  }

  private async send(): Promise<void> {
    this.isSending = true;
    while (this.next && this.isOpen) {
      const encoded = this.next.jpeg();
      this.next = undefined;
      const jpeg = await encoded;
      if (jpeg && this.isOpen && !this.write(jpeg)) await this.drained();
    }
    this.isSending = false;
  }

  /** False if the viewer has yet to take it. */
  private write(jpeg: Buffer): boolean {
    const { response, getsHeadersEarly } = this;
    if (!getsHeadersEarly) response.write(`${TYPE_LINE}Content-Length: ${jpeg.length}\r\n\r\n`);
    response.write(jpeg);
    return response.write(`\r\n${this.partStart}`);
  }

  private drained(): Promise<void> {
    const { response } = this;
    return new Promise((resolve) => {
      const timer = setTimeout(() => response.destroy(), PATIENCE_MS).unref();
      const finish = (): void => {
        clearTimeout(timer);
        response.off('drain', finish).off('close', finish);
        resolve();
      };
      response.on('drain', finish).on('close', finish);
    });
  }
}
