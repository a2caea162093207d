import { isUtf8 } from 'node:buffer';
import { expect } from 'chai';
import { encode } from '#engine';
import { startFlow, stopFlow, throughNode, until } from '../../support/flow.mjs';
import { noiseImage } from '../../support/images.mjs';
import { frameOf, photo } from '../../support/scenes.mjs';
import { chunksOf } from '../../support/streams.mjs';

describe('camera nodes', () => {
  afterEach(stopFlow);
  const image = noiseImage('rgb24', 4, 3);

  it('pw-raw loads bytes, and saves an image or an image file', async () => {
    const flow = await startFlow([{ type: 'pw-raw', format: 'rgb', width: 4, height: 3 }]);
    expect((await flow.ask({ payload: image.data })).payload).to.deep.equal(image);
    expect((await flow.ask({ payload: image })).payload).to.deep.equal(image.data);
    expect(
      (await flow.ask({ payload: await encode(image, { format: 'png' }) })).payload,
    ).to.deep.equal(image.data);
    expect((await flow.ask({ payload: Buffer.alloc(35) })).error.message).to.contain(
      'must be 36 bytes, got 35',
    );
    expect((await flow.ask({ payload: noiseImage('rgb24', 3, 4) })).error.message).to.contain(
      'expected a 4×3 image',
    );
  });

  it('pw-raw refuses a direction that the format does not have', async () => {
    const { error } = await throughNode(
      { type: 'pw-raw', mode: 'save', format: 'nv12' },
      { payload: image },
    );
    expect(error.message).to.match(/format must be one of .*packed1.*got "nv12"/);
  });

  it('pw-motion keeps two cameras apart, sorts frames onto its outputs, and forgets on reset', async () => {
    const scenes = { door: photo('coffee', 240, 160), yard: photo('chelsea', 240, 160) };
    const flow = await startFlow([{ type: 'pw-motion' }]);
    const objects = [{ left: 100, top: 120, width: 16, height: 16, level: 255 }];
    for (let seed = 0; seed < 4; seed++) {
      for (const [topic, scene] of Object.entries(scenes)) {
        flow.send({
          topic,
          payload: frameOf(scene, { seed, objects: topic === 'door' && seed === 3 ? objects : [] }),
        });
      }
    }
    await until(() => flow.out.length + flow.out2.length === 8);
    expect(flow.out.map(({ topic, motion }) => [topic, motion.boxes])).to.deep.equal([
      ['door', [{ left: 100, top: 120, width: 16, height: 16 }]],
    ]);
    flow.send({ reset: true });
    expect((await flow.ask({ topic: 'door', payload: scenes.yard })).motion.moving).to.equal(false);
  });

  it('pw-mjpeg-split keeps streams apart by topic and drops no chunk', async () => {
    const frames = await Promise.all(
      [1, 2].map((seed) => encode(noiseImage('rgb24', 30, 30, { seed }), { format: 'jpeg' })),
    );
    const streams = frames.map((frame) => chunksOf(Buffer.concat([frame, frame]), 90));
    const flow = await startFlow([{ type: 'pw-mjpeg-split', whenBusy: 'latest' }]);
    for (let i = 0; streams.some((chunks) => chunks[i]); i++) {
      streams.forEach((chunks, topic) => chunks[i] && flow.send({ topic, payload: chunks[i] }));
    }
    await until(() => flow.out.length === 4);
    for (const { topic, payload } of flow.out) expect(payload).to.deep.equal(frames[topic]);
  });

  it('pw-mjpeg-split takes the chunks that the Exec node sends as text', async () => {
    const frame = await encode(image, { format: 'jpeg' });
    const flow = await startFlow([{ type: 'pw-mjpeg-split' }]);
    for (const chunk of chunksOf(frame, 4))
      flow.send({ payload: isUtf8(chunk) ? String(chunk) : chunk });
    await until(() => flow.out.length === 1);
    expect(flow.out[0].payload).to.deep.equal(frame);
  });

  it('pw-mjpeg-split reports what is no chunk, spoilt bytes, and a frame over its bound', async () => {
    const flow = await startFlow([{ type: 'pw-mjpeg-split', maxFrameBytes: 100 }]);
    const errorFor = async (payload) => (await flow.ask({ payload })).error;
    expect((await errorFor(5)).message).to.contain('a chunk of the stream as a Buffer, got 5');
    expect((await errorFor(Buffer.of(0xff, 0xd8, 0xff).toString())).code).to.equal('PW_INPUT');
    expect((await errorFor(await encode(image, { format: 'jpeg' }))).code).to.equal('PW_LIMIT');
  });
});
