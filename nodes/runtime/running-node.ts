import { messageOf, toPixelwireError } from '../../src/errors';
import { parseParams } from '../../src/params';
import { Lane, markSource, type Job } from '../../src/runner/scheduler';
import { weigh } from '../../src/runner/weight';
import { forgetFrames, rememberFrame } from '../preview/frames';
import type { Handler, NodeDefinition, Outcome } from './definition';
import { buildMessages } from './emit';
import { noteFrame } from './heap-room';
import { NODE_SETTINGS } from './node-settings';
import { getProperty, topicOf } from './properties';
import type { Done, Message, NodeConfig, Red, RedNode, Send } from './red';
import { createParamReader } from './sources';
import { describeSize, StatusLine } from './status';

/** What a waiting message costs beside what it holds: its job, callbacks and promises. */
const MESSAGE_OVERHEAD_BYTES = 2048;

type Result = Outcome & { milliseconds: number };

interface Setup {
  property: string;
  outputProperty: string;
  keepsLatest: boolean;
  readParams(msg: Message): Promise<Record<string, unknown>>;
}

/** One deployed node: what every Pixelwire node does around its handler. */
export class RunningNode {
  private readonly lane: Lane<Result>;
  private readonly status: StatusLine;
  private readonly handler: Handler<Record<string, unknown>>;
  /** Wrong settings do not stop the deploy: each message gets the error, so that a Catch node sees it. */
  private readonly setup: Setup | Error;
  private isClosed = false;

  constructor(
    private readonly RED: Red,
    private readonly node: RedNode,
    config: NodeConfig,
    private readonly definition: NodeDefinition,
  ) {
    this.lane = new Lane(definition);
    this.status = new StatusLine(node);
    this.handler = definition.start(node, RED);
    try {
      this.setup = this.readSetup(config);
    } catch (error) {
      const wrong = toPixelwireError(error, 'PW_PARAMETER');
      this.setup = wrong;
      this.status.failed(wrong);
    }
  }

  receive(msg: Message, send: Send, nodeRedDone: Done): void {
    const done = this.guarded(nodeRedDone);
    try {
      if (this.isClosed) throw toPixelwireError('the node has closed', 'PW_ABORTED');
      if (this.definition.onlyWatches && !(this.setup instanceof Error)) {
        this.watch(this.setup, msg, send, done);
      } else if (msg.reset !== undefined && msg.reset !== false) {
        this.stop('the work was aborted by msg.reset');
        this.status.clear();
        done();
      } else if (this.setup instanceof Error) {
        throw this.setup;
      } else {
        this.lane.add(this.createJob(this.setup, msg, send, done));
      }
    } catch (error) {
      this.fail(error, done);
    }
  }

  close(isRemoved: boolean): void {
    this.isClosed = true;
    const ended = this.stop('the work was aborted because the node closed');
    // Catch nodes may have stopped already, so the log is the one sure record.
    if (ended > 0)
      this.node.warn(
        `closed with ${ended} unfinished message${ended === 1 ? '' : 's'}, ended as PW_ABORTED`,
      );
    this.status.close();
    forgetFrames(this.node.id, isRemoved);
  }

  /** Node-RED clones a message for Catch and Complete nodes, and a throw there would end the process. */
  private guarded(done: Done): Done {
    return (error) => {
      try {
        done(error);
      } catch (failure) {
        this.node.warn(
          `${error?.message ?? 'the work is done'}; Node-RED cannot clone this message to report that: ${messageOf(failure)}`,
        );
      }
    };
  }

  private stop(reason: string): number {
    const ended = this.lane.abort(reason);
    this.handler.reset?.();
    return ended;
  }

  private readSetup(config: NodeConfig): Setup {
    const { property, outputProperty, whenBusy } = parseParams({ params: NODE_SETTINGS }, config);
    return {
      property: property.trim(),
      outputProperty: (outputProperty ?? this.definition.defaultOutput ?? property).trim(),
      keepsLatest: whenBusy === 'latest' && !this.definition.neverDrops,
      readParams: createParamReader(this.RED, this.node, config, this.definition),
    };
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
    const input = this.definition.ignoresInput
      ? undefined
      : getProperty(this.RED, msg, setup.property);
    // Read now, while context holds what it held when the message came. A failure waits for its turn.
    const params = setup.readParams(msg);
    params.catch(() => undefined);
    // An HTTP request reaches the whole server, which is not this message's weight.
    const { req, res, ...carried } = msg;
    return {
      input,
      bytes: weigh(carried) + MESSAGE_OVERHEAD_BYTES,
      replaceKey: setup.keepsLatest && msg.parts === undefined ? topicOf(msg) : undefined,
      start: async (signal, flow) => {
        const onProgress = (fraction: number): void =>
          void (signal.aborted || this.status.progress(fraction));
        const work = { msg, input, params: await params, options: { signal, flow, onProgress } };
        signal.throwIfAborted();
        rememberFrame(this.node.id, input, work.params);
        const started = performance.now();
        return { ...(await this.handler.handle(work)), milliseconds: performance.now() - started };
      },
      end: (ending, flow) => {
        if ('error' in ending) return this.fail(ending.error, done);
        if ('dropped' in ending) {
          this.status.droppedOne();
          return done();
        }
        try {
          for (const { value } of ending.result.send) {
            markSource(value, flow);
            noteFrame(weigh(value));
          }
          this.deliver(
            ending.result,
            input,
            buildMessages(this.RED, msg, ending.result, setup.outputProperty),
            send,
          );
        } catch (error) {
          return this.fail(error, done);
        }
        done();
      },
    };
  }

  private deliver(
    result: Result,
    input: unknown,
    outgoing: ReturnType<typeof buildMessages>,
    send: Send,
  ): void {
    for (const { message, port } of outgoing) send([...Array<null>(port).fill(null), message]);
    this.status.finished(
      result.status ?? describeSize(result.send[0]?.value) ?? describeSize(input),
      result.milliseconds,
    );
  }

  private fail(error: unknown, done: Done): void {
    const failure = toPixelwireError(error, 'PW_INPUT');
    if (!this.isClosed) this.status.failed(failure);
    done(failure);
  }
}
