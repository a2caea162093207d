import type { Emission, Outcome } from './definition';
import { setProperty } from './properties';
import type { Message, Red } from './red';

interface Outgoing {
  message: Message;
  port: number;
}

function changed(
  RED: Red,
  base: Message,
  { value, set = {} }: Emission,
  outputProperty: string,
): Message {
  const message = { ...base };
  for (const [path, each] of Object.entries(set)) setProperty(RED, message, path, each);
  if (value !== undefined) setProperty(RED, message, outputProperty, value);
  return message;
}

/** `msg.parts` as the Split node sets it, which keeps the parts of an `outer` sequence inside. */
function partsOf(
  place: { id: string; index: number; count: number },
  property: string,
  outer: unknown,
): object {
  return {
    ...place,
    type: 'array',
    len: 1,
    ...(property !== 'payload' && { property }),
    ...(outer !== undefined && { parts: outer }),
  };
}

/** The messages that an outcome stands for. If one cannot be built, `msg` is left as it came. */
export function buildMessages(
  RED: Red,
  msg: Message,
  { send, asSequence }: Outcome,
  outputProperty: string,
): Outgoing[] {
  if (send.length === 1 && !asSequence) {
    // The same object goes on, as from the core nodes.
    const message = changed(RED, msg, send[0], outputProperty);
    for (const key of Object.keys(msg)) if (!(key in message)) Reflect.deleteProperty(msg, key);
    return [{ message: Object.assign(msg, message), port: send[0].port ?? 0 }];
  }

  // What is about to be replaced is not worth cloning, and a large Uint8Array would take seconds.
  const base = { ...msg };
  if (send.length > 0 && send.every(({ value }) => value !== undefined))
    setProperty(RED, base, outputProperty, undefined);
  for (const path of Object.keys(send[0]?.set ?? {}))
    if (path in base && send.every(({ set = {} }) => path in set)) base[path] = undefined;
  const id = RED.util.generateId();
  return send.map((emission, index) => {
    const message = changed(RED, RED.util.cloneMessage(base), emission, outputProperty);
    if (asSequence)
      message.parts = partsOf({ id, index, count: send.length }, outputProperty, message.parts);
    return { message, port: emission.port ?? 0 };
  });
}
