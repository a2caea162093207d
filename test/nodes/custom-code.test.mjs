import { setTimeout as sleep } from 'node:timers/promises';
import { expect } from 'chai';
import { startFlow, stopFlow, throughNode, until } from '../support/flow.mjs';
import { imageOf, noiseImage, samplesOf } from '../support/images.mjs';
import { valuesOf, volumeOf } from '../support/volumes.mjs';

// Each node's code misbehaves on the sample 1, and adds 1 to any other.
const NODES = [
  {
    config: { type: 'pw-custom-diffusion', perChannel: true, iterations: 1 },
    sample: 'current[ij]',
    inputOf: (value) => imageOf('gray8', 1, 1, [value]),
    read: samplesOf,
  },
  {
    config: { type: 'pw-volume-filter', filter: 'custom' },
    sample: 'input[ijk]',
    inputOf: (value) => volumeOf(1, 1, 1, [value]),
    read: valuesOf,
  },
];

for (const { config, sample, inputOf, read } of NODES) {
  describe(`the code of ${config.type}`, () => {
    afterEach(stopFlow);
    const nodeThat = (misdeed) => ({
      ...config,
      code: `if (${sample} === 1)\n  ${misdeed};\nreturn ${sample} + 1;`,
    });
    const expectServed = async (flow) =>
      expect(read((await flow.ask({ payload: inputOf(5) })).payload)).to.deep.equal([6]);

    it('may throw, return rubbish or exit, and the next message is served', async () => {
      const misdeeds = {
        'throw new Error("no")': 'line 2: no',
        'return [1]': 'got [1]',
        'process.exit(3)': 'the worker stopped',
      };
      for (const [misdeed, text] of Object.entries(misdeeds)) {
        const flow = await startFlow([nodeThat(misdeed)]);
        expect((await flow.ask({ payload: inputOf(1) })).error.message).to.contain(text);
        await expectServed(flow);
        await stopFlow();
      }
    });

    it('is stopped by the time limit, and the next message is served', async () => {
      const flow = await startFlow([nodeThat('for (;;)')], {
        settings: { pixelwire: { timeoutSeconds: 2 } },
      });
      expect((await flow.ask({ payload: inputOf(1) })).error.code).to.equal('PW_LIMIT');
      await expectServed(flow);
    });

    it('is stopped by a redeploy', async () => {
      const settings = { pixelwire: { workers: 1 } };
      const flow = await startFlow([nodeThat('for (;;)')], { settings });
      flow.send({ payload: inputOf(5) });
      flow.send({ payload: inputOf(1) });
      await until(() => flow.out.length === 1);
      await sleep(50);
      await stopFlow();
      await expectServed(await startFlow([nodeThat('for (;;)')], { settings }));
    });

    it('is never taken from a message', async () => {
      const msg = { payload: inputOf(5), source: 'return 1;' };
      const { error } = await throughNode({ ...config, code: 'source', codeType: 'msg' }, msg);
      expect(error.message).to.contain('dialog');
    });
  });
}

describe('a diffusion node', () => {
  afterEach(stopFlow);

  it('sets msg.diffusion', async () => {
    const msg = await throughNode(
      { type: 'pw-custom-diffusion', iterations: 2 },
      { payload: noiseImage('rgb24', 8, 8) },
    );
    expect(msg.diffusion).to.deep.equal({ iterations: 2, converged: false });
  });

  it('shows the progress of a long run, which msg.reset aborts', async () => {
    const flow = await startFlow([{ type: 'pw-anisotropic-diffusion', iterations: 10000 }]);
    const texts = [];
    flow.node().on('call:status', ({ args }) => texts.push(args[0].text));
    flow.send({ payload: noiseImage('rgb24', 600, 600) });
    await until(() => texts.some((text) => /^\d+ %$/.test(text)), 'progress');
    expect((await flow.ask({ reset: true })).error.code).to.equal('PW_ABORTED');
  });
});
