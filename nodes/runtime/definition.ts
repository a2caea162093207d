import type { Description } from '../../src/define/operation';
import { checkKeys, type ParamSpecs, type ParamValues } from '../../src/params';
import type { JobOptions } from '../../src/runner/pool';
import type { Message, Red, RedNode } from './red';

export interface Work<Params = Record<string, unknown>> {
  /** To read only: the wrapper changes it once the work has succeeded. */
  msg: Readonly<Message>;
  /** What the node's `property` holds. */
  input: unknown;
  params: Params;
  /** To pass to `run`, `load` and `save`. After an `await`, a stateful node checks its `signal` before it changes state. */
  options: JobOptions;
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
}

export interface Handler<Params = Record<string, unknown>> {
  handle(work: Work<Params>): Outcome | Promise<Outcome>;
  /** Clears the node's state, on `msg.reset` and on closing. */
  reset?(): void;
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
  /** Called for each deployed node; its state lives in the closure. */
  start(node: RedNode, RED: Red): Handler<ParamValues<P>>;
}

/** For a node that is more than one operation: it has state, several outputs or two directions. */
export function defineNode<const P extends ParamSpecs>(
  definition: NodeDefinition<P>,
): NodeDefinition {
  checkKeys(definition.id, definition.params);
  const implied = definition.onlyWatches && { passesOn: true, neverDrops: true };
  return { ...definition, ...implied } as unknown as NodeDefinition;
}

export function typeOf({ id }: Pick<Description, 'id'>): string {
  return `pw-${id}`;
}
