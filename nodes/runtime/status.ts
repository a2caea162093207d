import type { PixelwireError } from '../../src/errors';
import type { RedNode, Status } from './red';

const INTERVAL_MS = 500;
const LONGEST_TEXT = 60;

/** The size of an image, a volume or a file, if the value is one. */
export function describeSize(value: unknown): string | undefined {
  if (Buffer.isBuffer(value))
    return value.length < 1000 ? `${value.length} B` : `${Math.round(value.length / 1000)} kB`;
  const { width, height, depth } = Object(value) as Record<string, unknown>;
  if (typeof width !== 'number' || typeof height !== 'number') return undefined;
  return typeof depth === 'number' ? `${width}×${height}×${depth}` : `${width}×${height}`;
}

export function failureStatus({ message }: PixelwireError): Status {
  const text = message.length > LONGEST_TEXT ? `${message.slice(0, LONGEST_TEXT)}…` : message;
  return { fill: 'red', shape: 'ring', text };
}

/** The line under a node. It changes at most twice a second, and always ends on the latest news. */
export class StatusLine {
  private pending?: Status;
  private timer?: NodeJS.Timeout;
  private dropped = 0;
  private lastResult: string[] = [];

  constructor(private readonly node: RedNode) {}

  finished(summary: string | undefined, milliseconds: number): void {
    this.lastResult = [
      ...(summary ? [summary] : []),
      `${milliseconds.toFixed(milliseconds < 10 ? 1 : 0)} ms`,
    ];
    this.showWithDropped('green', this.lastResult);
  }

  /** For a node that only watches, and so takes no time. */
  saw(summary: string | undefined): void {
    this.show(summary ? { fill: 'green', shape: 'dot', text: summary } : {});
  }

  progress(fraction: number): void {
    this.showWithDropped('blue', [`${Math.floor(fraction * 100)} %`]);
  }

  droppedOne(): void {
    this.dropped++;
    this.showWithDropped('green', this.lastResult);
  }

  failed(error: PixelwireError): void {
    this.show(failureStatus(error));
  }

  show(status: Status): void {
    this.pending = status;
    if (!this.timer) this.flush();
  }

  clear(): void {
    this.dropped = 0;
    this.lastResult = [];
    this.show({});
  }

  close(): void {
    clearTimeout(this.timer);
    this.node.status({});
  }

  private showWithDropped(fill: Status['fill'], parts: string[]): void {
    const text = [...parts, ...(this.dropped ? [`${this.dropped} dropped`] : [])].join(' · ');
    this.show({ fill, shape: 'dot', text });
  }

  private flush(): void {
    const status = this.pending;
    this.pending = undefined;
    this.timer = status && setTimeout(() => this.flush(), INTERVAL_MS).unref();
    if (status) this.node.status(status);
  }
}
