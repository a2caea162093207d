// Keeps a camera connected for as long as somebody wants its frames.
import { abortError, messageOf, PixelwireError, throwIfAborted } from '../errors';
import type { JobOptions } from '../runner/pool';
import { openSource } from './open-source';
import { Pace, retryDelay } from './pace';
import { outage, type CameraSettings, type Capture, type Source } from './source';

export interface Frame {
  jpeg: Buffer;
  /** The time of arrival, in milliseconds since 1970. */
  timestamp: number;
}

export interface CameraListener {
  /** For each frame within the rate, while the camera is started. */
  onFrame(frame: Frame): void;
  /** For each failure while the camera is started. `isFirst` marks the start of an outage. */
  onFailure(error: PixelwireError, isFirst: boolean): void;
}

/** Somebody who waits for one frame. */
type Request = (result: Frame | PixelwireError) => void;

function asOutage(error: unknown): PixelwireError {
  return error instanceof PixelwireError && error.code === 'PW_IO'
    ? error
    : outage(messageOf(error));
}

export class Camera {
  isStarted = false;
  private readonly requests = new Set<Request>();
  private readonly pace: Pace;
  private failures = 0;
  /** Of the connection, or of the wait before the next one. */
  private attempt?: AbortController;
  private loop?: Promise<void>;
  private wake?: () => void;

  constructor(
    private readonly settings: CameraSettings,
    private readonly options: JobOptions,
    private readonly listener?: CameraListener,
  ) {
    this.pace = new Pace(settings.framesPerSecond);
  }

  start(): void {
    if (this.isStarted) return;
    this.isStarted = true;
    this.failures = 0;
    this.pace.due = -Infinity;
    this.update();
  }

  /** Single frames that were asked for still come. */
  stop(): void {
    this.isStarted = false;
    this.update();
  }

  /** Settles when no socket or process is left. */
  async close(): Promise<void> {
    this.isStarted = false;
    this.settle(new PixelwireError('PW_ABORTED', 'the camera was closed'));
    await this.loop;
  }

  /** The next frame, whatever the rate. A camera that is stopped connects just for it. */
  nextFrame(signal?: AbortSignal): Promise<Frame> {
    return new Promise((resolve, reject) => {
      throwIfAborted(signal);
      const abort = (): void => {
        request(abortError(signal as AbortSignal));
        this.update();
      };
      const request: Request = (result) => {
        this.requests.delete(request);
        signal?.removeEventListener('abort', abort);
        if (result instanceof PixelwireError) reject(result);
        else resolve(result);
      };
      signal?.addEventListener('abort', abort);
      this.requests.add(request);
      this.update();
    });
  }

  private get isWanted(): boolean {
    return this.isStarted || this.requests.size > 0;
  }

  private update(): void {
    this.wake?.();
    if (this.isWanted) this.loop ??= this.run();
    else this.attempt?.abort();
  }

  private settle(result: Frame | PixelwireError): void {
    for (const request of this.requests) request(result);
    if (!this.isWanted) this.update();
  }

  private async run(): Promise<void> {
    do {
      const attempt = (this.attempt = new AbortController());
      const failure = await this.read(attempt).catch(asOutage);
      if (!failure) continue;
      this.settle(failure);
      if (!this.isStarted) continue;
      this.listener?.onFailure(failure, ++this.failures === 1);
      await this.sleep(retryDelay(this.failures));
    } while (this.isWanted);
    this.loop = undefined;
  }

  /** Reads one connection. It returns if that is no longer wanted, and throws if it is lost. */
  private async read({ signal: unwanted }: AbortController): Promise<undefined> {
    const connection = new AbortController();
    unwanted.addEventListener('abort', () => connection.abort());
    const source = openSource(this.settings, { ...this.options, signal: connection.signal });
    try {
      for (let isPolled = false; !unwanted.aborted;) {
        if (isPolled && this.requests.size === 0)
          await this.sleep(this.pace.due - performance.now());
        const askedAt = performance.now();
        const capture = await this.nextOf(source, connection);
        if (unwanted.aborted) break;
        ({ isPolled } = capture);
        this.deliver(capture.jpeg, isPolled ? askedAt : performance.now());
      }
    } catch (error) {
      if (!unwanted.aborted)
        throw connection.signal.aborted ? abortError(connection.signal) : error;
    } finally {
      connection.abort();
      await source.return(undefined as never);
    }
    return undefined;
  }

  private async nextOf(source: Source, connection: AbortController): Promise<Capture> {
    throwIfAborted(connection.signal);
    const { stallSeconds } = this.settings;
    const stall = (): void =>
      connection.abort(
        outage(`no frame for ${stallSeconds} s: the camera has stalled or does not answer`),
      );
    const timer = setTimeout(stall, 1000 * stallSeconds);
    try {
      return (await source.next()).value;
    } finally {
      clearTimeout(timer);
    }
  }

  private deliver(jpeg: Buffer, time: number): void {
    const frame = { jpeg, timestamp: Date.now() };
    // The first frame after an outage is the news that it is over, so it never waits for its turn.
    if (this.failures > 0) this.pace.due = -Infinity;
    this.failures = 0;
    if (this.isStarted && this.pace.admits(time)) this.listener?.onFrame(frame);
    this.settle(frame);
  }

  /** Ends early when somebody starts or stops the camera, or asks for a frame. */
  private sleep(milliseconds: number): Promise<void> {
    return new Promise((resolve) => {
      const timer = setTimeout(resolve, this.isWanted ? Math.max(milliseconds, 0) : 0);
      this.wake = () => resolve(clearTimeout(timer));
    });
  }
}
