import { expect } from 'chai';
import { annotate, create, encode } from '#engine';
import { startFlow, stopFlow } from '../../support/flow.mjs';
import { imageOf, noiseImage, samplesOf } from '../../support/images.mjs';

describe('the drawing nodes', () => {
  afterEach(stopFlow);

  it('pw-create counts the frames of its test pattern, from the start again after a reset', async () => {
    const params = { pattern: 'test', width: 64, height: 48 };
    const flow = await startFlow([{ type: 'pw-create', ...params }]);
    const frames = [await flow.ask({ payload: Date.now() }), await flow.ask({})];
    flow.send({ reset: true });
    frames.push(await flow.ask({ payload: 'anything' }));
    const expected = [0, 1, 0].map((frame) => create(undefined, { ...params, frame }));
    expect(frames.map(({ payload }) => payload)).to.deep.equal(expected);
  });

  it('pw-annotate draws msg.annotations over its own shapes, and needs none', async () => {
    const params = { text: 'Entrée', shapes: [{ center: [30, 30], radius: 9 }] };
    const flow = await startFlow([
      { type: 'pw-annotate', ...params, shapes: JSON.stringify(params.shapes) },
    ]);
    const payload = noiseImage('rgb24', 64, 48);
    for (const annotations of [
      undefined,
      [],
      [{ type: 'rect', bbox: [5, 20, 90, 20], label: 'cat' }],
    ]) {
      const msg = await flow.ask({ payload, annotations });
      expect(msg.payload).to.deep.equal(annotate(payload, { ...params, annotations }));
    }
  });

  it('pw-composite takes msg.overlay, also as a file, and says when it is missing', async () => {
    const flow = await startFlow([{ type: 'pw-composite', left: '1' }]);
    const payload = imageOf('gray8', 2, 1, [1, 2]);
    const overlay = await encode(imageOf('gray8', 1, 1, [9]), { format: 'png' });
    expect(samplesOf((await flow.ask({ payload, overlay })).payload)).to.deep.equal([1, 9]);
    expect((await flow.ask({ payload })).error.message).to.contain('msg.overlay');
  });

  it('pw-mask hides zones from the message, and passes no frame on without them', async () => {
    const flow = await startFlow([{ type: 'pw-mask', zones: 'faces', zonesType: 'msg' }]);
    const payload = imageOf('gray8', 2, 1, [5, 6]);
    const faces = [{ left: 1, top: 0, width: 9, height: 9, label: 'face' }];
    expect(samplesOf((await flow.ask({ payload, faces })).payload)).to.deep.equal([5, 0]);
    expect((await flow.ask({ payload })).error.message).to.contain('msg.faces');
  });
});
