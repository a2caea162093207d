import { mkdtempSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect } from 'chai';
import { flip, invert, mirror } from '#engine';
import { chain } from '../../support/camera-job.mjs';
import { redeploy, startFlow, stopFlow, throughNode, until } from '../../support/flow.mjs';
import { imageOf, noiseImage } from '../../support/images.mjs';
import { startNodeRed } from '../../support/node-red-process.mjs';

const require = createRequire(import.meta.url);
const runtime = require('@node-red/runtime');
const image = noiseImage('rgb24', 64, 48);

describe('faults', () => {
  afterEach(stopFlow);

  it('leaves no threads, timers or listeners after 100 redeploys under load, and ends every message', async function () {
    this.timeout(120_000);
    const threads = new Set();
    const track = (worker) => threads.add(worker.once('exit', () => threads.delete(worker)));
    process.on('worker', track);
    const nodes = [{ type: 'pw-winner-take-all' }, { type: 'pw-preview' }, { type: 'pw-jpeg' }];
    const flow = await startFlow(nodes);
    await flow.ask({ payload: image });
    const config = [{ id: 'tab', type: 'tab' }, ...chain('n', nodes)];
    const listeners = () =>
      [process, runtime.events].flatMap((emitter) =>
        emitter.eventNames().flatMap((name) => emitter.listeners(name)),
      ).length;
    const timers = () =>
      process.getActiveResourcesInfo().filter((kind) => kind === 'Timeout').length;
    await redeploy(config);
    const before = { listeners: listeners(), timers: timers() };

    const counts = { onReceive: 0, onComplete: 0 };
    // Node-RED itself discards a message that is on a wire when its target closes.
    runtime.hooks.add('onReceive.test', ({ destination: { node } }) => {
      if (node._inputCallback) counts.onReceive++;
    });
    runtime.hooks.add('onComplete.test', () => void counts.onComplete++);
    try {
      for (let deploy = 0; deploy < 100; deploy++) {
        for (let i = 0; i < 8; i++) flow.send({ payload: image }, 'n');
        // Most deploys meet workers that are starting; some meet work at every stage.
        const ended = counts.onComplete;
        if (deploy % 20 === 0) await until(() => counts.onComplete > ended + 6);
        else await sleep(deploy % 5);
        await redeploy(config);
      }
      await until(() => threads.size === 0, 'the workers to end');
    } finally {
      runtime.hooks.remove('*.test');
      process.off('worker', track);
    }
    expect(counts.onReceive).to.be.at.least(800);
    expect(counts.onComplete).to.equal(counts.onReceive);
    expect(timers()).to.be.at.most(before.timers);
    expect(listeners()).to.be.at.most(before.listeners);
  });

  for (const [fault, code, expected] of [
    ['dies', 'process.exit(1)', 'PW_ABORTED'],
    ['runs out of time', 'for (;;);', 'PW_LIMIT'],
  ]) {
    it(`fails only its own message when a worker ${fault}`, async () => {
      const node = {
        type: 'pw-custom-diffusion',
        perChannel: true,
        iterations: 1,
        code: `if (initial[ij] === 13) { ${code} } return current[ij];`,
      };
      const flow = await startFlow([node], { settings: { pixelwire: { timeoutSeconds: 3 } } });
      for (const sample of [1, 13, 2, 3]) flow.send({ payload: imageOf('gray8', 1, 1, [sample]) });
      await until(() => flow.out.length + flow.errors.length === 4);
      expect(flow.out.map(({ payload }) => payload.data[0])).to.deep.equal([1, 2, 3]);
      expect(flow.errors[0].error.code).to.equal(expected);
    });
  }

  it('refuses an absurd size before allocating', async () => {
    const strip = noiseImage('gray8', 40000, 1);
    const absurd = [
      [{ type: 'pw-resample', width: 1e9, height: 1e9 }, image],
      [{ type: 'pw-scale-replication', width: 1e6, height: 1e6 }, image],
      [{ type: 'pw-pad', left: 1e8 }, image],
      [{ type: 'pw-shear', angle: 89.9999999 }, image],
      [{ type: 'pw-rotate', angle: 45, grow: true }, strip],
      [{ type: 'pw-create', width: 1e5, height: 1e5 }, 0],
    ];
    for (const [node, payload] of absurd) {
      const { error } = await throughNode(node, { payload });
      expect(error?.code, node.type).to.equal('PW_LIMIT');
      expect(error.message).to.contain('maxPixels');
    }
  });

  it('gives each of three branches the right result from one image', async () => {
    const branches = { invert, mirror, flip };
    const flow = await startFlow([
      { type: 'pw-to-rgb24', wires: [Object.keys(branches)] },
      ...Object.keys(branches).map((id) => ({
        id,
        type: `pw-${id}`,
        outputProperty: id,
        wires: [['out']],
      })),
    ]);
    const large = noiseImage('rgb24', 1300, 1000);
    flow.send({ payload: large });
    await until(() => flow.out.length === 3);
    for (const [id, operation] of Object.entries(branches)) {
      const msg = flow.out.find((each) => each[id]);
      expect(msg[id].data.equals(operation(large).data), id).to.equal(true);
      expect(msg.payload.data.equals(large.data)).to.equal(true);
    }
  });

  it('takes a PixelImage that went through a Function node', async () => {
    const func = 'node.send({ payload: { ...RED.util.cloneMessage(msg).payload } });';
    const flow = await startFlow(
      [{ type: 'pw-mirror' }, { type: 'function', func }, { type: 'pw-mirror' }],
      { core: ['function/10-function'] },
    );
    const payload = noiseImage('paletted8', 5, 4, { alpha: true });
    expect((await flow.ask({ payload })).payload).to.deep.equal(payload);
  });

  it('takes a PixelImage from file-backed context after a restart', async () => {
    const dir = mkdtempSync(join(tmpdir(), 'pixelwire-'));
    const openStore = async () => {
      const createStore = require('@node-red/runtime/lib/nodes/context/localfilesystem');
      const store = createStore({ dir, cache: false, settings: {} });
      await store.open();
      return store;
    };
    const kept = {
      ...noiseImage('rgb48', 5, 4, { alpha: true }),
      dpi: { x: 72, y: 72 },
      comments: ['kept'],
    };
    const writer = await openStore();
    await new Promise((resolve) => writer.set('global', 'kept', kept, resolve));
    await writer.close();
    const reader = await openStore();
    const payload = await new Promise((resolve) =>
      reader.get('global', 'kept', (_, value) => resolve(value)),
    );
    rmSync(dir, { recursive: true });
    expect((await throughNode({ type: 'pw-mirror' }, { payload })).payload).to.deep.equal(
      mirror(kept),
    );
  });

  it('lets Node-RED end on Ctrl-C while a worker is stuck', async function () {
    this.timeout(120_000);
    const nodes = [
      { type: 'inject', once: true },
      { type: 'pw-create' },
      { type: 'pw-custom-diffusion', code: 'console.log("stuck" + " now"); for (;;);' },
    ];
    const nodeRed = await startNodeRed({
      flows: [{ id: 'tab', type: 'tab' }, ...chain('n', nodes)],
    });
    let code;
    try {
      await until(() => nodeRed.log().includes('stuck now'), 'the worker to get stuck');
    } finally {
      code = await nodeRed.stop('SIGINT');
    }
    expect(code).to.equal(0);
    expect(nodeRed.log())
      .to.contain('closed with 1 unfinished message')
      .and.not.contain('timed out');
  });
});
