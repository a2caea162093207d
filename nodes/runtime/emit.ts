import type { Emission, Outcome } from './definition';
import { setProperty } from './properties';
import type { Message, Red } from './red';

export interface Outgoing {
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
  const id = RED.util.generateId();
  return send.map((emission, index) => {
    const message = changed(RED, RED.util.cloneMessage(base), emission, outputProperty);
    if (asSequence) {
      // A sequence inside a sequence keeps the outer one, as the Split node does.
      const outer = message.parts === undefined ? {} : { parts: message.parts };
      const property = outputProperty === 'payload' ? {} : { property: outputProperty };
      message.parts = {
        id,
        type: 'array',
        index,
        count: send.length,
        len: 1,
        ...property,
        ...outer,
      };
    }
    return { message, port: emission.port ?? 0 };
  });
}
