// The small values of each node's last message, so that a dialog's preview can fill in placeholders.
import { TopicStates } from '../runtime/topic-states';
import type { Message } from '../runtime/red';

const MAX_VALUES = 2000;
const MAX_DEPTH = 8;
const MAX_LENGTH = 500;
const MAX_BYTES = 4e6;
const BYTES_PER_VALUE = 64;

interface Kept {
  msg: Message;
  bytes: number;
}

const kept = new TopicStates<Kept>({ bytesOf: ({ bytes }) => bytes, maxBytes: MAX_BYTES });

/** Copies level by level, so that one large property cannot crowd out the others. */
export function rememberValues(nodeId: string, { req, res, ...given }: Readonly<Message>): void {
  const msg: Message = {};
  const waiting: [from: object, to: object, depth: number][] = [[given, msg, 1]];
  let [count, bytes] = [0, 0];
  for (const [from, to, depth] of waiting) {
    const keys = Array.isArray(from) ? from.keys() : Object.keys(from);
    for (const key of keys) {
      if (++count > MAX_VALUES) break;
      let value: unknown = Reflect.get(from, key);
      if (key === '__proto__' || ArrayBuffer.isView(value) || typeof value === 'function') continue;
      if (typeof value === 'string') {
        // A slice would keep the whole string alive.
        if (value.length > MAX_LENGTH) value = [...value.slice(0, MAX_LENGTH)].join('');
        bytes += 2 * String(value).length;
      } else if (typeof value === 'object' && value !== null) {
        const copy = Array.isArray(value) ? [] : {};
        if (depth < MAX_DEPTH) waiting.push([value, copy, depth + 1]);
        value = copy;
      }
      Reflect.set(to, key, value);
    }
  }
  kept.set(nodeId, { msg, bytes: bytes + count * BYTES_PER_VALUE });
}

export function recallValues(nodeId: string): Message | undefined {
  return kept.get(nodeId)?.msg;
}
