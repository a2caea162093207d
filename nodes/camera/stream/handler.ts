// A deployed pw-stream node.
import { PixelwireError } from '../../../src/errors';
import type { Handler, Host, Outcome, Work } from '../../runtime/definition';
import { topicOf } from '../../runtime/properties';
import type { Red, Status } from '../../runtime/red';
import { readStreamPath } from '../protocol';
import { Frame } from './frame';
import type { StreamParams } from './params';
import { claimPath, type Claim } from './routes';

export class StreamHandler implements Handler<StreamParams> {
  private opened?: Promise<Host<StreamParams>>;
  private claim?: Claim;
  private hasFrames = false;

  constructor(private readonly RED: Red) {}

  async open(host: Host<StreamParams>): Promise<void> {
    await (this.opened = this.serve(host));
  }

  async handle({ msg, input, params: { quality }, options }: Work<StreamParams>): Promise<Outcome> {
    const host = await this.opened;
    options.signal?.throwIfAborted();
    if (!host || !this.claim)
      throw new PixelwireError('PW_UNSUPPORTED', 'the stream is not deployed');
    const onError = (error: unknown, topic: string): void => host.fail(error, { topic });
    this.claim.channel.publish(
      new Frame(input, topicOf(msg), { quality, options: host.options, onError }),
    );
    this.hasFrames = true;
    host.status(this.status());
    return { send: [], keepsStatus: true };
  }

  reset(): void {
    this.claim?.channel.forgetFrames();
    this.hasFrames = false;
  }

  close(isRemoved?: boolean): void {
    this.claim?.release(!isRemoved);
  }

  private async serve(host: Host<StreamParams>): Promise<Host<StreamParams>> {
    const { path, maxViewers } = await host.readParams();
    host.options.signal.throwIfAborted();
    const onViewers = (): void => host.status(this.status());
    const warn = (text: string): void => host.options.onWarning?.(text);
    this.claim = claimPath(this.RED, readStreamPath(path), { maxViewers, onViewers, warn });
    onViewers();
    return host;
  }

  private status(): Status {
    const count = this.claim?.channel.viewerCount ?? 0;
    const viewers = `${count} viewer${count === 1 ? '' : 's'}`;
    return this.hasFrames
      ? { fill: 'green', shape: 'dot', text: viewers }
      : { fill: 'grey', shape: 'ring', text: `no frame yet · ${viewers}` };
  }
}
