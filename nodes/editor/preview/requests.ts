import { PREVIEW_PATH, type PreviewReply, type PreviewRequest } from '../../preview/protocol';

/** Aborting ends a worker, which takes longer to replace than a quick preview takes to finish. */
const PATIENCE_MS = 1000;

const REFUSALS: Record<number, string> = {
  0: 'Node-RED does not answer',
  401: 'a preview needs the permission flows.read, and one that runs code flows.write',
};

/** Keeps one request under way, and follows it with the newest values. */
export class Requests {
  private current?: JQuery.jqXHR;
  private sentAt = 0;
  private timer?: ReturnType<typeof setTimeout>;
  /** Send as soon as the current request is answered, without waiting for the timer. */
  private isWanted = false;

  constructor(
    private readonly type: string,
    private readonly build: () => PreviewRequest,
    private readonly onReply: (
      reply: PreviewReply,
      request: PreviewRequest,
      isLast: boolean,
    ) => void,
  ) {}

  /** Asks once `delay` has passed with no further call. */
  want(delay = 0): void {
    clearTimeout(this.timer);
    this.isWanted = delay === 0;
    const patience = this.current ? this.sentAt + PATIENCE_MS - performance.now() : 0;
    this.timer = setTimeout(() => this.send(), Math.max(delay, patience));
  }

  stop(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    this.isWanted = false;
    this.current?.abort();
  }

  private send(): void {
    this.stop();
    const request = this.build();
    const finish = (reply: PreviewReply): void => {
      this.current = undefined;
      if (this.isWanted) this.send();
      this.onReply(reply, request, this.current === undefined && this.timer === undefined);
    };
    this.sentAt = performance.now();
    this.current = $.ajax({
      url: `${PREVIEW_PATH}/${this.type}`,
      method: 'POST',
      contentType: 'application/json',
      data: JSON.stringify(request),
    })
      .done(finish)
      .fail(({ status }, reason) => {
        if (reason !== 'abort')
          finish({ error: REFUSALS[status] ?? `the preview failed (HTTP ${status})` });
      });
  }
}
