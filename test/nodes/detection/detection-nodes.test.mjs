import { expect } from 'chai';
import { crop, encode, hash, resample } from '#engine';
import {
  helper,
  shareWorkersBetweenTests,
  startFlow,
  stopFlow,
  until,
} from '../../support/flow.mjs';
import { noiseImage, shapeOf } from '../../support/images.mjs';
import { itRuns, pixelAt } from '../running-example.mjs';

const scene = (seed) => resample(noiseImage('gray8', 8, 8, { seed }), { width: 160, height: 120 });

async function preview(type, values = {}, origins = {}) {
  const request = helper.request().post(`/pixelwire/preview/${type}`);
  return (await request.send({ nodeId: 'n0', values, origins })).body;
}

describe('the nodes for boxes and inspection', () => {
  shareWorkersBetweenTests();
  afterEach(stopFlow);

  it('pw-boxes rewrites msg.annotations, and leaves a JPEG as it is', async () => {
    const payload = await encode(scene(1), { format: 'jpeg' });
    const flow = await startFlow([{ type: 'pw-boxes', fromWidth: '80' }]);
    const msg = await flow.ask({ payload, annotations: [{ bbox: [5, 10, 20, 30], class: 'cat' }] });
    expect(msg.payload).to.equal(payload);
    expect(msg.annotations).to.deep.equal([
      { left: 10, top: 20, width: 40, height: 60, label: 'cat' },
    ]);
    expect((await flow.ask({ payload })).error.message).to.include('msg.annotations');
  });

  it('pw-crop-boxes sends a sequence that Join takes, and nothing for no boxes', async () => {
    const payload = scene(1);
    const annotations = [10, 50].map((left) => ({ left, top: 20, width: 30, height: 40 }));
    const flow = await startFlow(
      [
        { type: 'pw-crop-boxes', margin: 2, wires: [['n1', 'out2']] },
        { type: 'join', mode: 'auto' },
      ],
      { core: ['sequence/17-split'] },
    );
    flow.send({ payload, annotations: [] });
    flow.send({ payload });
    flow.send({ payload, annotations });
    await until(() => flow.out.length > 0);
    expect(flow.errors).to.deep.equal([]);
    expect(flow.out2.map(({ box }) => box)).to.deep.equal(annotations);
    expect(flow.out2[1].annotations).to.deep.equal([{ left: 2, top: 2, width: 30, height: 40 }]);
    expect(flow.out[0].payload).to.deep.equal(
      [8, 48].map((left) => crop(payload, { left, top: 18, width: 34, height: 44 })),
    );
  });

  it('pw-hash drops the repeats of each topic', async () => {
    const flow = await startFlow([{ type: 'pw-hash', dropRepeats: true }]);
    const sent = ['a1', 'b1', 'a1', 'a2', 'b1', 'a1'];
    sent.forEach(([topic, seed], index) => flow.send({ topic, index, payload: scene(+seed) }));
    await until(() => flow.completed.length === sent.length);
    expect(flow.out.map(({ index }) => index)).to.deep.equal([0, 1, 3, 5]);
    expect(flow.out[0].analysis.hash).to.include({ distance: null, repeated: false });
  });

  it('pw-hash compares with a hash, a result or an image', async () => {
    const [flow, payload] = [await startFlow([{ type: 'pw-hash' }]), scene(1)];
    for (const other of [
      hash(payload).hash,
      hash(payload),
      await encode(payload, { format: 'png' }),
    ]) {
      const { analysis } = await flow.ask({ payload, other });
      expect(analysis.hash).to.include({ distance: 0, repeated: true });
    }
    expect((await flow.ask({ payload, other: scene(2) })).analysis.hash.distance).to.be.above(15);
    expect((await flow.ask({ payload, other: 'abc' })).error.code).to.equal('PW_PARAMETER');
  });

  describe('on a frame with one bright square', () => {
    const SQUARE = { left: 40, top: 20, width: 20, height: 20 };
    const CORNERS = [
      [40, 20],
      [60, 20],
      [60, 40],
      [40, 40],
    ];
    const empty = { type: 'gray8', width: 160, height: 120, data: Buffer.alloc(160 * 120, 50) };
    const payload = { ...empty, data: Buffer.from(empty.data) };
    for (let y = 20; y < 40; y++) payload.data.fill(200, 160 * y + 40, 160 * y + 60);

    it("pw-blobs's preview outlines it", async () => {
      await (await startFlow([{ type: 'pw-blobs' }])).ask({ payload });
      expect((await preview('pw-blobs')).outlines).to.deep.equal([
        { corners: CORNERS, label: '400' },
      ]);
      expect((await preview('pw-blobs', { minArea: 401 })).outlines).to.deep.equal([]);
    });

    it("pw-motion takes a detector's zones, and its preview tries other settings", async () => {
      const zones = [{ xmin: 0, ymin: 0, xmax: 0.5, ymax: 0.5 }];
      const flow = await startFlow([{ type: 'pw-motion', zones }]);
      await flow.ask({ payload: empty });
      expect((await flow.ask({ payload })).motion.boxes).to.deep.equal([SQUARE]);
      const found = await preview('pw-motion');
      expect(found).to.deep.include({ isLive: true, outlines: [{ corners: CORNERS }] });
      for (const values of [
        { threshold: 160 },
        { minArea: 0.03 },
        { zones: { ...SQUARE, left: 90 } },
      ])
        expect((await preview('pw-motion', values)).outlines).to.deep.equal([]);
    });
  });
});

describe('the examples for boxes and inspection', () => {
  shareWorkersBetweenTests();

  itRuns('tasks/Blur detected people', 'blurs and cuts out the two people only', async (flow) => {
    const [frame, blurred] = [await flow.payloadAt('boxes'), await flow.payloadAt('blurred')];
    expect(pixelAt(blurred, 300, 150)).not.to.deep.equal(pixelAt(frame, 300, 150));
    expect(pixelAt(blurred, 80, 48)).to.deep.equal(pixelAt(frame, 80, 48));
    const people = await flow.messagesAt('person', 2);
    expect(people.map(({ payload }) => shapeOf(payload))).to.deep.equal([
      '100×96 rgb24',
      '200×90 rgb24',
    ]);
    expect(people[0].parts.count).to.equal(2);
  });

  itRuns('tasks/Count parts', 'counts six parts and no dust', async (flow) => {
    expect((await flow.messageAt('count')).analysis.blobs).to.have.length(6);
  });

  itRuns('tasks/Drop repeated frames', 'passes on every eighth frame', async (flow) => {
    flow.press('clock', 17);
    const frames = await flow.messagesAt('changed', 3);
    expect(frames.map(({ frame }) => frame)).to.deep.equal([0, 20, 40]);
  });
});
