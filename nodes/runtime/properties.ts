// Message properties by path. Node-RED's own helpers throw on a missing parent, and fail silently on a wrong one.
import { describe, messageOf, PixelwireError } from '../../src/errors';
import type { Message, Red } from './red';

function stepsOf(RED: Red, msg: Message, path: string): (string | number)[] {
  try {
    return RED.util.normalisePropertyExpression(path.replace(/^msg\./, ''), msg);
  } catch (error) {
    throw new PixelwireError(
      'PW_PARAMETER',
      `${describe(path)} does not name a message property: ${messageOf(error)}`,
    );
  }
}

export function getProperty(RED: Red, msg: Message, path: string): unknown {
  return stepsOf(RED, msg, path).reduce<unknown>(
    (value, step) => (value as Message | undefined)?.[step],
    msg,
  );
}

/**
 * Sets a property, or with undefined deletes it. The objects on the way are copied, not changed, so
 * `msg` may be a shallow copy of a message that must stay as it is.
 */
export function setProperty(RED: Red, msg: Message, path: string, value: unknown): void {
  const steps = stepsOf(RED, msg, path);
  if (steps.includes('__proto__'))
    throw new PixelwireError('PW_PARAMETER', `msg.${path} cannot be set`);
  let parent = msg;
  for (const [depth, step] of steps.slice(0, -1).entries()) {
    const child = parent[step] ?? (typeof steps[depth + 1] === 'number' ? [] : {});
    if (typeof child !== 'object' || ArrayBuffer.isView(child)) {
      const holder = steps.slice(0, depth + 1).join('.');
      throw new PixelwireError(
        'PW_INPUT',
        `msg.${path} cannot be set: msg.${holder} must be an object, got ${describe(child)}`,
      );
    }
    parent = parent[step] = Array.isArray(child)
      ? child.slice()
      : Object.setPrototypeOf({ ...child }, Object.getPrototypeOf(child));
  }
  const last = steps[steps.length - 1];
  if (value === undefined) Reflect.deleteProperty(parent, last);
  else parent[last] = value;
}

/** A key for the state or the queue of one `msg.topic`, whatever that holds. */
export function topicOf({ topic }: Readonly<Message>): string {
  if (typeof topic !== 'object' || topic === null) return String(topic ?? '');
  try {
    return JSON.stringify(topic) ?? '';
  } catch {
    return describe(topic);
  }
}
