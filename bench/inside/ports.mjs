// The way into a flow, and the way out: every flow ends in a Function node that calls `arrive`.
import { createRequire } from 'node:module';

const RED = createRequire(import.meta.url)('node-red');
const listeners = new Map();
let lastTicket = 0;

RED.settings.functionGlobalContext.bench.arrive = (msg) => {
  listeners.get(msg.ticket)?.(msg);
  listeners.delete(msg.ticket);
};

/** Sends a message into a node. Gives what reaches the end of the flow, or its Catch node. */
export function send(nodeId, msg) {
  return new Promise((resolve) => {
    listeners.set(++lastTicket, resolve);
    RED.nodes.getNode(nodeId).receive({ ...msg, ticket: lastTicket });
  });
}

export async function sendOrThrow(nodeId, msg) {
  const answer = await send(nodeId, msg);
  if (answer.error) throw new Error(`${nodeId}: ${answer.error.message}`);
  return answer;
}

/** Stops waiting for messages that a node dropped. */
export function forgetSent() {
  listeners.clear();
}
