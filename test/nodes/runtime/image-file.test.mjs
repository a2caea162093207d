import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect } from 'chai';
import { crop, encode } from '#engine';
import { definitions, shareWorkersBetweenTests, startFlow, stopFlow } from '../../support/flow.mjs';
import { imageOf } from '../../support/images.mjs';
import { photo } from '../../support/scenes.mjs';

const plain = (level, width, height) =>
  imageOf('gray8', width, height, Array(width * height).fill(level));

describe('a second image from a file', () => {
  shareWorkersBetweenTests();
  let folder;
  beforeEach(() => void (folder = mkdtempSync(join(tmpdir(), 'pixelwire-'))));
  afterEach(async () => {
    await stopFlow();
    rmSync(folder, { recursive: true });
  });
  const save = async (name, image) =>
    writeFileSync(join(folder, name), await encode(image, { format: 'png' }));

  it('pw-composite follows its file as it appears and changes, at a relative size', async () => {
    const node = { type: 'pw-composite', overlayFile: 'logo.png', relativeWidth: 0.5 };
    const flow = await startFlow([node], { settings: { fileWorkingDirectory: folder } });
    const ask = () => flow.ask({ payload: plain(0, 4, 2) });
    const { error } = await ask();
    expect(error.code).to.equal('PW_IO');
    expect(error.message).to.match(/overlayFile: .*logo\.png.*no such file/);
    for (const level of [90, 200]) {
      await save('logo.png', plain(level, 8, 4));
      expect([...(await ask()).payload.data]).to.deep.equal([level, level, 0, 0, 0, 0, 0, 0]);
    }
  });

  it('pw-align takes its reference from a file', async () => {
    const scene = photo('coffee', 160, 120);
    await save('part.png', crop(scene, { left: 40, top: 20, width: 90, height: 70 }));
    const flow = await startFlow([{ type: 'pw-align', referenceFile: join(folder, 'part.png') }]);
    const { alignment } = await flow.ask({ payload: scene });
    expect(alignment.corners[0].map(Math.round)).to.deep.equal([40, 20]);
  });

  it('names both ways to give the image when there is none', async () => {
    const flow = await startFlow([{ type: 'pw-align', reference: 'good', referenceType: 'flow' }]);
    const { error } = await flow.ask({ payload: plain(0, 20, 20) });
    expect(error.message).to.contain('flow.good');
    await stopFlow();
    const other = await startFlow([{ type: 'pw-align' }]);
    const { message } = (await other.ask({ payload: plain(0, 20, 20) })).error;
    expect(message).to.match(/msg\.reference.*referenceFile/);
  });

  it("is not read by a handler that is not deployed, as a preview's is", async () => {
    await save('logo.png', plain(200, 1, 1));
    const handler = definitions.find(({ id }) => id === 'composite').start({}, { settings: {} });
    const params = { overlayFile: join(folder, 'logo.png'), overlay: plain(50, 1, 1) };
    const { send } = await handler.handle({ msg: {}, input: plain(0, 1, 1), params, options: {} });
    expect([...send[0].value.data]).to.deep.equal([50]);
  });
});
