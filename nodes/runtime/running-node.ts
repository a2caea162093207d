import { setImmediate } from 'node:timers/promises';
import { messageOf, PixelwireError, toPixelwireError } from '../../src/errors';
import { markSource, type FrameSource } from '../../src/runner/frame-sources';
import { collectIfHuge } from '../../src/runner/garbage';
import { Lane, type Job } from '../../src/runner/scheduler';
import { sizeOf } from '../../src/runner/size-of';
import type { Step } from '../../src/runner/tasks';
import { forgetFrame, rememberFrame } from '../preview/last-frames';
import { warnOfDecodedFrames } from './decoded-frames';
import type { Handler, Host, NodeDefinition, Outcome } from './definition';
import { buildMessages } from './emit';
import { noteFrame } from './heap-room';
import { leaveResult, nextStepOf, offerStep, takeResult, withdrawStep } from './next-step';
import { getProperty, topicOf } from './properties';
import type { DeployedNode, Done, Message, NodeConfig, Red, RedNode, Send } from './red';
import { readSetup, type Setup } from './setup';
import { describeSize, StatusLine } from './status';
import { warnOnce } from './warnings';

/** What a waiting message costs beside what it holds: its job, callbacks and promises. */
const MESSAGE_OVERHEAD_BYTES = 2048;

type Result = Outcome & { milliseconds: number; nextStep?: Step };

function sizeOfMessage(msg: Message, input: unknown): number {
  // An HTTP request reaches the whole server, which is not this message's size.
  const { req, res, ...carried } = msg;
  // In a message of very many parts, the walk may end before it gets to the input.
  return Math.max(sizeOf(carried), sizeOf(input)) + MESSAGE_OVERHEAD_BYTES;
}

/** Node-RED clones a message for Catch and Complete nodes, and a throw there would end the process. */
function guarded(done: Done, node: RedNode): Done {
  return (error) => {
    try {
      done(error);
    } catch (failure) {
      node.warn(
        `${error?.message ?? 'the work is done'}; Node-RED cannot clone this message to report that: ${messageOf(failure)}`,
      );
    }
  };
}

/** One deployed node: what every Pixelwire node does around its handler. */
export class RunningNode {
  private readonly lane: Lane<Result>;
  private readonly status: StatusLine;
  private readonly handler: Handler;
  /** With wrong settings each message gets the error, so that a Catch node sees it. */
  private readonly setup: Setup | PixelwireError;
  private readonly warn: (text: string) => void;
  private readonly closing = new AbortController();

  constructor(
    private readonly RED: Red,
    private readonly node: DeployedNode,
    config: NodeConfig,
    private readonly definition: NodeDefinition,
  ) {
    this.lane = new Lane(definition);
    this.status = new StatusLine(node);
    this.warn = warnOnce(node);
    this.handler = definition.start(node, RED);
    this.setup = readSetup(RED, node, config, definition);
    if (this.setup instanceof PixelwireError) this.status.failed(this.setup);
    if (!(this.setup instanceof PixelwireError)) offerStep(node, definition, config, this.setup);
    if (this.handler.open) void this.open(config);
  }

  private get isClosed(): boolean {
    return this.closing.signal.aborted;
  }

  receive(msg: Message, send: Send, nodeRedDone: Done): void {
    const done = guarded(nodeRedDone, this.node);
    const { setup } = this;
    const { onlyWatches } = this.definition;
    try {
      if (this.isClosed) throw new PixelwireError('PW_ABORTED', 'the node has closed');
      if (msg.reset !== undefined && msg.reset !== false && !onlyWatches) return this.reset(done);
      if (setup instanceof PixelwireError) throw setup;
      if (onlyWatches) this.watch(setup, msg, send, done);
      else this.lane.add(this.createJob(setup, msg, send, done));
    } catch (error) {
      this.fail(error, done);
    }
  }

  async close(isRemoved: boolean): Promise<void> {
    const reason = 'the work was aborted because the node closed';
    this.closing.abort(new PixelwireError('PW_ABORTED', reason));
    withdrawStep(this.node);
    const ended = this.stop(reason);
    // Catch nodes may have stopped already, so the log is the one sure record.
    if (ended > 0)
      this.node.warn(
        `closed with ${ended} unfinished message${ended === 1 ? '' : 's'}, ended as PW_ABORTED`,
      );
    this.status.close();
    // A node that is only redeployed keeps its frame for the next preview.
    if (isRemoved) forgetFrame(this.node.id);
    await this.handler.close?.(isRemoved);
  }

  private async open(config: NodeConfig): Promise<void> {
    const { setup } = this;
    try {
      if (setup instanceof PixelwireError) {
        if (!this.definition.runsByItself) return;
        throw setup;
      }
      await this.handler.open?.(this.createHost(setup, config));
    } catch (error) {
      // No message may ever come to carry this error, and Catch nodes may not have started yet.
      await setImmediate();
      this.report(error);
    }
  }

  private createHost(setup: Setup, config: NodeConfig): Host {
    return {
      config,
      options: { signal: this.closing.signal, source: this, onWarning: this.warn },
      readParams: () => setup.readParams({}),
      send: (outcome, msg) => {
        if (this.isClosed) return;
        try {
          this.emit(setup, { ...msg }, outcome, (messages) => this.node.send(messages));
          if (outcome.status) this.status.saw(outcome.status);
        } catch (error) {
          this.report(error, msg);
        }
      },
      fail: (error, msg) => this.report(error, msg),
      status: (status) => void (this.isClosed || this.status.show(status)),
    };
  }

  private reset(done: Done): void {
    this.stop('the work was aborted by msg.reset');
    if (!this.definition.runsByItself) this.status.clear();
    done();
  }

  /** Tells how many messages that ended. */
  private stop(reason: string): number {
    const ended = this.lane.abort(reason);
    this.handler.reset?.();
    return ended;
  }

  private watch({ property }: Setup, msg: Message, send: Send, done: Done): void {
    const input = getProperty(this.RED, msg, property);
    if (input !== undefined) {
      rememberFrame(this.node.id, input);
      void this.handler.handle({ msg, input, params: {}, options: {} });
      this.status.saw(describeSize(input));
    }
    send([msg]);
    done();
  }

  private createJob(setup: Setup, msg: Message, send: Send, done: Done): Job<Result> {
    const { RED, status } = this;
    const input = this.definition.ignoresInput ? undefined : getProperty(RED, msg, setup.property);
    // Read now, while context holds what it held when the message came. A failure waits for its turn.
    const params = setup.readParams(msg);
    params.catch(() => undefined);
    const ahead = takeResult(msg, this.node);
    const findNextStep = (): Step | undefined => nextStepOf(RED, this.node, setup.outputProperty);

    const start = async (signal: AbortSignal, source: FrameSource): Promise<Result> => {
      const onProgress = (fraction: number): void => {
        if (!signal.aborted) status.progress(fraction);
      };
      const work = {
        msg,
        input,
        params: await params,
        options: { signal, source, onProgress, onWarning: this.warn },
        nextStep: findNextStep(),
      };
      signal.throwIfAborted();
      rememberFrame(this.node.id, input, work.params);
      const started = performance.now();
      const outcome = ahead
        ? { send: [{ value: ahead.result, set: ahead.reports }] }
        : await this.handler.handle(work);
      return { ...outcome, milliseconds: performance.now() - started, nextStep: work.nextStep };
    };

    const sendResult = (result: Result, source: FrameSource): void => {
      const { nextStep, nextResult } = result;
      if (nextStep && nextResult) leaveResult(msg, nextStep, nextResult);
      for (const value of [nextResult?.result, ...result.send.map((each) => each.value)]) {
        markSource(value, source);
        noteFrame(sizeOf(value));
      }
      this.emit(setup, msg, result, send);
      if (result.keepsStatus) return;
      const summary = result.status ?? describeSize(result.send[0]?.value) ?? describeSize(input);
      status.finished(summary, result.milliseconds);
    };

    const bytes = sizeOfMessage(msg, input);
    return {
      // A result that was made ahead holds back the loading node, as its pixels would.
      input: ahead?.result ?? input,
      bytes,
      // A deploy may have changed the next node or the wires while the file was being decoded.
      isOutdated: ({ nextResult, nextStep }) =>
        nextResult !== undefined && nextStep !== findNextStep(),
      replaceKey: setup.keepsLatest && msg.parts === undefined ? topicOf(msg) : undefined,
      start,
      end: (ending, source) => {
        try {
          collectIfHuge(bytes);
          if ('error' in ending) throw ending.error;
          if ('dropped' in ending) status.droppedOne();
          else sendResult(ending.result, source);
          done();
        } catch (error) {
          this.fail(error, done);
        }
      },
    };
  }

  private emit({ outputProperty }: Setup, msg: Message, outcome: Outcome, send: Send): void {
    const { RED, node } = this;
    for (const { message, port } of buildMessages(RED, msg, outcome, outputProperty)) {
      warnOfDecodedFrames(RED, node, port, message, this.warn);
      send([...Array<null>(port).fill(null), message]);
    }
  }

  /** For a failure that ends no message. */
  private report(error: unknown, msg?: Readonly<Message>): void {
    if (this.isClosed) return;
    const { node } = this;
    this.fail(
      error,
      guarded((failure) => node.error(failure as Error, { ...msg }), node),
    );
  }

  private fail(error: unknown, done: Done): void {
    const failure = toPixelwireError(error, 'PW_INPUT');
    if (!this.isClosed) this.status.failed(failure);
    done(failure);
  }
}
