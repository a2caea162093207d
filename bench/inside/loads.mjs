// The soak's ways of loading a flow.
import { setTimeout as sleep } from 'node:timers/promises';
import { makeInput } from './inputs.mjs';
import { forgetSent, send } from './ports.mjs';

/** Each message gets bytes of its own, as frames from a camera have. */
const fresh = (msg, index) => ({
  ...msg,
  index,
  payload: Buffer.isBuffer(msg.payload) ? Buffer.from(msg.payload) : msg.payload,
});

export async function burst({ flow, frame, input = 'jpeg', count }) {
  const msg = await makeInput(frame, input);
  const arrivals = [];
  const start = performance.now();
  await Promise.all(
    Array.from({ length: count }, (_, index) =>
      send(flow, fresh(msg, index)).then((answer) => answer.error ?? arrivals.push(answer.index)),
    ),
  );
  return {
    arrived: arrivals.length,
    isInOrder: arrivals.every((index, i) => index === i),
    seconds: (performance.now() - start) / 1000,
  };
}

/** Sends at a fixed rate, whatever comes back. `drain` is how long to wait for stragglers. */
export async function stream({ flow, frame, framesPerSecond, seconds, drain }) {
  const msg = await makeInput(frame, 'jpeg');
  const [delays, errors] = [[], {}];
  const start = performance.now();
  let [sent, ended] = [0, 0];
  for (; sent < framesPerSecond * seconds; sent++) {
    const due = start + (1000 * sent) / framesPerSecond - performance.now();
    if (due > 0) await sleep(due);
    const at = performance.now();
    void send(flow, fresh(msg, sent)).then(({ error }) => {
      ended++;
      if (error) errors[error.code] = (errors[error.code] ?? 0) + 1;
      else delays.push(performance.now() - at);
    });
  }
  for (const until = performance.now() + drain * 1000; ended < sent && performance.now() < until;)
    await sleep(50);
  forgetSent();
  return { sent, arrived: delays.length, errors, longestDelay: Math.max(...delays) };
}

/** Starts work and does not wait for it. */
export async function occupy({ flow, frame, count }) {
  const msg = await makeInput(frame, 'pixels');
  for (let index = 0; index < count; index++) void send(flow, msg);
}
