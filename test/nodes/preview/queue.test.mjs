import { once } from 'node:events';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { expect } from 'chai';
import { PreviewQueue } from '#nodes/preview/queue';

const endless = async ({ signal }) => {
  await once(signal, 'abort');
  throw signal.reason;
};
const add = (queue, key, work) =>
  queue.add(key, new AbortController(), work).catch(({ code }) => code);

describe('the queue of previews', () => {
  it('runs one at a time, all as one source', async () => {
    const [queue, steps, sources] = [new PreviewQueue(), [], new Set()];
    const job = (name) =>
      add(queue, name, async ({ source }) => {
        sources.add(source);
        steps.push(`start ${name}`);
        await nextTurn();
        steps.push(`end ${name}`);
      });
    await Promise.all([job('a'), job('b')]);
    expect(steps).to.deep.equal(['start a', 'end a', 'start b', 'end b']);
    expect([...sources].map((source) => typeof source)).to.deep.equal(['symbol']);
  });

  it('aborts a preview when a newer one of the same node comes', async () => {
    const queue = new PreviewQueue();
    const older = add(queue, 'node', endless);
    await nextTurn();
    expect(await add(queue, 'node', async () => 'newer')).to.equal('newer');
    expect(await older).to.equal('PW_ABORTED');
  });

  it('ends a preview at its time limit', async () => {
    expect(await add(new PreviewQueue(0.01), 'node', endless)).to.equal('PW_LIMIT');
  });

  it('refuses what a flood brings beyond its length, and recovers', async () => {
    const queue = new PreviewQueue();
    const results = await Promise.all(
      Array.from({ length: 100 }, (_, key) => add(queue, key, async () => 'done')),
    );
    expect([results[0], results[99]]).to.deep.equal(['done', 'PW_LIMIT']);
    expect(await add(queue, 0, async () => 'done')).to.equal('done');
  });
});
