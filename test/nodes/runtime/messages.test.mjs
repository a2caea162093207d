import { expect } from 'chai';
import { crop } from '#engine';
import { startFlow, stopFlow, throughNode, until } from '../../support/flow.mjs';
import { imageOf, noiseImage } from '../../support/images.mjs';

const image = noiseImage('rgb24', 8, 6);
const CROP = { type: 'pw-crop', width: 3, height: 2 };
const cropped = crop(image, { width: 3, height: 2 });

describe('what a node does with a message', () => {
  afterEach(stopFlow);

  it('replaces the payload, keeps the rest, and reports completion', async () => {
    const flow = await startFlow([CROP]);
    const msg = await flow.ask({ payload: image, topic: 'door', extra: { a: 1 } });
    expect(msg).to.deep.include({ payload: cropped, topic: 'door', extra: { a: 1 } });
    await until(() => flow.completed.length === 1);
  });

  it('reads and writes other properties', async () => {
    const inPlace = await throughNode({ ...CROP, property: 'frames[1]' }, { frames: [1, image] });
    expect(inPlace.frames).to.deep.equal([1, cropped]);
    const beside = await throughNode({ ...CROP, outputProperty: 'small.one' }, { payload: image });
    expect(beside).to.deep.include({ payload: image, small: { one: cropped } });
  });

  it('puts an analysis beside the image', async () => {
    const payload = imageOf('gray8', 3, 1, [1, 2, 1]);
    const msg = await throughNode(
      { type: 'pw-count-colors' },
      { payload, analysis: { earlier: true } },
    );
    expect(msg).to.deep.include({ payload, analysis: { earlier: true, countColors: 2 } });
  });

  it('hands a Catch node the unchanged message and a code', async () => {
    const flow = await startFlow([{ ...CROP, outputProperty: 'topic.small' }]);
    const unsettable = await flow.ask({ payload: image, topic: 'door' });
    expect(unsettable).to.deep.include({ payload: image, topic: 'door' });
    expect(unsettable.error.message).to.contain('msg.topic must be an object');
    const page = await flow.ask({ payload: '<html><title>401 Unauthorized</title></html>' });
    expect(page.error.code).to.equal('PW_DECODE');
    expect(page.error.message).to.contain('HTML page, not an image: "401 Unauthorized"');
  });

  it('survives whatever a message holds', async () => {
    const circular = { width: 1, height: 1 };
    circular.data = circular;
    const flow = await startFlow([{ ...CROP, whenBusy: 'latest' }]);
    for (const payload of [
      undefined,
      null,
      5,
      true,
      '',
      [],
      [image],
      circular,
      () => 1,
      Buffer.alloc(0),
      { ...image, width: -1 },
      Object.create(null),
      10n,
    ]) {
      expect((await flow.ask({ payload, topic: circular })).error.code).to.equal('PW_INPUT');
    }
    expect((await flow.ask({ payload: image })).payload).to.deep.equal(cropped);
  });

  it('goes on after a message that Node-RED cannot clone for the Catch node', async () => {
    let deep = {};
    for (let i = 0; i < 1e5; i++) deep = { deep };
    const flow = await startFlow([CROP]);
    flow.send({ payload: 5, deep });
    expect((await flow.ask({ payload: image })).payload).to.deep.equal(cropped);
    expect(flow.node().warn.lastCall.args[0]).to.match(/expected an image.*cannot clone/);
  });

  it('sends results in the order the messages came', async () => {
    const flow = await startFlow([{ type: 'pw-resample', width: 20 }]);
    const large = noiseImage('rgb48', 500, 500);
    for (let index = 0; index < 12; index++)
      flow.send({ payload: index % 3 ? image : large, index });
    await until(() => flow.out.length === 12);
    expect(flow.out.map(({ index }) => index)).to.deep.equal([...Array(12).keys()]);
  });
});
