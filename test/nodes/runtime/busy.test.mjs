import { setTimeout as sleep } from 'node:timers/promises';
import { expect } from 'chai';
import { helper, startFlow, stopFlow, until } from '../../support/flow.mjs';
import { noiseImage } from '../../support/images.mjs';

const payload = noiseImage('gray8', 100, 100);
const MIRROR = { type: 'pw-mirror' };
const STUCK = { type: 'pw-custom-diffusion', code: 'for (;;);' };
const callsOn = (node, method) =>
  node[method]
    .getCalls()
    .filter(({ thisValue }) => thisValue === node)
    .map(({ args }) => args[0]);

describe('a busy node', () => {
  afterEach(stopFlow);

  it('with latest, keeps the newest frame of each topic and completes the rest', async () => {
    const flow = await startFlow([{ ...MIRROR, whenBusy: 'latest' }]);
    for (let index = 0; index < 10; index++) flow.send({ payload, index, topic: index % 2 });
    await until(() => flow.completed.length === 10 && flow.out.length === 2);
    expect(flow.out.map(({ index }) => index)).to.deep.equal([8, 9]);
    await until(
      () =>
        callsOn(flow.node(), 'status').some(({ text }) =>
          /^100×100 · .* ms · 8 dropped$/.test(text),
        ),
      'the status',
    );
    expect(callsOn(flow.node(), 'status')).to.have.length(2);
  });

  it('with latest, never drops a member of a sequence', async () => {
    const flow = await startFlow([{ ...MIRROR, whenBusy: 'latest' }]);
    for (let index = 0; index < 10; index++)
      flow.send({ payload, parts: { id: 'a', index, count: 10 } });
    await until(() => flow.out.length === 10);
    expect(flow.out.map(({ parts }) => parts.index)).to.deep.equal([...Array(10).keys()]);
  });

  it('with queue, refuses past maxQueueBytes and accounts for every message', async () => {
    const flow = await startFlow([MIRROR], { settings: { pixelwire: { maxQueueBytes: 55_000 } } });
    for (let index = 0; index < 10; index++) flow.send({ payload, index });
    await until(() => flow.out.length + flow.errors.length === 10);
    expect(flow.out.map(({ index }) => index)).to.deep.equal([0, 1, 2, 3]);
    expect(flow.errors.map(({ error }) => error.code)).to.deep.equal(Array(6).fill('PW_LIMIT'));
  });

  it('weighs an input that stands behind thousands of other values', async () => {
    const settings = { pixelwire: { maxQueueBytes: 1.5e6 } };
    const flow = await startFlow([MIRROR], { settings });
    const [labels, large] = [Array(3000).fill('cat'), noiseImage('gray8', 1000, 1000)];
    for (let i = 0; i < 2; i++) flow.send({ labels, payload: large });
    await until(() => flow.out.length + flow.errors.length === 2);
    expect(flow.errors.map(({ error }) => error.code)).to.deep.equal(['PW_LIMIT']);
  });

  it('aborts waiting and running work on msg.reset', async () => {
    const flow = await startFlow([STUCK]);
    for (let i = 0; i < 5; i++) flow.send({ payload });
    await sleep(100);
    flow.send({ reset: true });
    await until(() => flow.errors.length === 5 && flow.completed.length === 1);
    expect(flow.errors.map(({ error }) => error.code)).to.deep.equal(Array(5).fill('PW_ABORTED'));
  });

  it('is never pw-preview, which passes on a reset and more than the queue would hold', async () => {
    const flow = await startFlow([{ type: 'pw-preview' }], {
      settings: { pixelwire: { maxQueueBytes: 1 } },
    });
    for (const msg of [{ payload }, { payload }, { payload }, { reset: true }]) flow.send(msg);
    await until(() => flow.out.length === 4);
    expect(flow.out[3].reset).to.equal(true);
  });

  it('logs how many messages closing ended', async () => {
    const flow = await startFlow([STUCK]);
    for (let i = 0; i < 3; i++) flow.send({ payload });
    const node = flow.node();
    await helper.clearFlows();
    expect(callsOn(node, 'warn')).to.deep.equal([
      'closed with 3 unfinished messages, ended as PW_ABORTED',
    ]);
  });

  it("does not starve another flow's frames", async () => {
    const flow = await startFlow([
      { ...STUCK, wires: [] },
      { type: 'pw-winner-take-all', iterations: 1 },
    ]);
    for (let i = 0; i < 20; i++) flow.send({ payload });
    for (let i = 0; i < 5; i++) flow.send({ payload }, 'n1');
    await until(() => flow.out.length === 5);
    expect(flow.errors).to.deep.equal([]);
  });
});
