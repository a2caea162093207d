import type { Description } from '../../src/define/operation';
import { checkKeys, type ParamSpecs, type ParamValues } from '../../src/params';
import type { JobOptions } from '../../src/runner/pool';
import type { OperationResult, Step } from '../../src/runner/tasks';
import type { Message, NodeConfig, Red, RedNode, Status } from './red';

export interface Work<Params = Record<string, unknown>> {
  /** To read only: the wrapper changes it once the work has succeeded. */
  msg: Readonly<Message>;
  /** What the node's `property` holds. */
  input: unknown;
  params: Params;
  /** To pass to `run`, `load` and `save`. After an `await`, a stateful node checks its `signal` before it changes state. */
  options: JobOptions;
  /** The operation of the only node that will see the result, if a loading node may do that work for it. */
  nextStep?: Step;
}

/** One message to send: the incoming one, with these changes. */
export interface Emission {
  /** Goes to the node's `outputProperty`. */
  value?: unknown;
  /** Other properties, by path. An undefined value deletes one. */
  set?: Record<string, unknown>;
  /** The output, from 0. */
  port?: number;
}

export interface Outcome {
  /** May be empty, as while a node collects frames. */
  send: Emission[];
  /** Sends them as a sequence with `msg.parts`. */
  asSequence?: boolean;
  /** Shown in the status before the time. By default, the size of the result. */
  status?: string;
  /** Leaves the status as it is, for a node that shows its own through `Host.status`. */
  keepsStatus?: boolean;
  /** What `Work.nextStep` gave. The value that is sent is then the file, not its pixels. */
  nextResult?: OperationResult;
}

/** What a deployed node can do between messages, as from a timer or a socket. After closing, the calls do nothing. */
export interface Host<Params = Record<string, unknown>> {
  /** The node as the flow stores it. */
  config: Readonly<NodeConfig>;
  /** To pass to `run`, `load` and `save`. Its `signal` aborts when the node closes. */
  options: JobOptions & { signal: AbortSignal };
  /** The parameters as they are with no message. */
  readParams(): Promise<Params>;
  /** Sends at once. The messages build on a copy of `msg`, or are new. A failure is reported, not thrown. */
  send(outcome: Outcome, msg?: Readonly<Message>): void;
  /** Reports to Catch nodes, and makes the status red. */
  fail(error: unknown, msg?: Readonly<Message>): void;
  status(status: Status): void;
}

export interface Handler<Params = Record<string, unknown>> {
  handle(work: Work<Params>): Outcome | Promise<Outcome>;
  /** Clears the node's state, on `msg.reset` and on closing. */
  reset?(): void;
  /** Called once for a deployed node with right settings, and never for a preview. A failure is reported. */
  open?(host: Host<Params>): void | Promise<void>;
  /** Called when a deployed node closes, after `reset`. The deploy waits for it. */
  close?(isRemoved?: boolean): void | Promise<void>;
}

/** A setting that Node-RED's editor fills in and saves by itself. */
export interface Field<Type extends string = string> {
  type: Type;
  label: string;
  help: string;
}

export interface NodeDefinition<P extends ParamSpecs = ParamSpecs> extends Description<P> {
  /** The default `outputProperty`. Without one, the result replaces the input. */
  defaultOutput?: string;
  /** One for each output, where there are several. */
  outputLabels?: readonly string[];
  /** Any message sets it off, and it has no `property`. */
  ignoresInput?: boolean;
  /** It leaves the input where it is and has no `outputProperty`. */
  passesOn?: boolean;
  /** Each message builds on the one before, so they are not worked on side by side. */
  oneAtATime?: boolean;
  /** It needs every message, such as each chunk of a stream, and has no `whenBusy`. */
  neverDrops?: boolean;
  /**
   * Every message goes straight on with no queue, `msg.reset` too, and the handler just gets to see
   * it. That implies `passesOn` and `neverDrops`.
   */
  onlyWatches?: boolean;
  /**
   * It works from the deploy on, with no message. Its parameters are read once, so they come from the
   * dialog or the environment only, and wrong ones are reported at once.
   */
  runsByItself?: boolean;
  /** It has no output. That implies `passesOn`. */
  isSink?: boolean;
  /** Node-RED stores these apart from the flow, and never exports them. */
  credentials?: Readonly<Record<string, Field<'text' | 'password'>>>;
  /** Settings that hold the id of a configuration node of that `type`. */
  configNodes?: Readonly<Record<string, Field>>;
  /** The dialog's own part, below the main settings; see `nodes/editor/panels/`. */
  panel?: 'camera' | 'stream';
  /** Called for each deployed node; its state lives in the closure. */
  start(node: RedNode, RED: Red): Handler<ParamValues<P>>;
}

/** For a node that is more than one operation: it has state, several outputs or two directions. */
export function defineNode<const P extends ParamSpecs>(
  definition: NodeDefinition<P>,
): NodeDefinition {
  checkKeys(definition.id, definition.params);
  const implied = {
    ...(definition.onlyWatches && { passesOn: true, neverDrops: true }),
    ...(definition.isSink && { passesOn: true }),
  };
  return { ...definition, ...implied } as unknown as NodeDefinition;
}

export function typeOf({ id }: Pick<Description, 'id'>): string {
  return `pw-${id}`;
}
