import { expect } from 'chai';
import { decodeAll, encode } from '#engine';
import {
  shareWorkersBetweenTests,
  startFlow,
  stopFlow,
  throughNode,
  until,
} from '../../support/flow.mjs';
import { imageOf, noiseImage } from '../../support/images.mjs';
import { valuesOf, volumeOf } from '../../support/volumes.mjs';

const dot = (value) => imageOf('gray8', 1, 1, [value]);
const member = (id, index, count, value) => ({ payload: dot(value), parts: { id, index, count } });

/** What a stack node makes of these messages. */
async function stacked(config, messages, pixelwire) {
  const flow = await startFlow([{ type: 'pw-volume-stack', ...config }], {
    settings: { pixelwire },
  });
  const warnings = [];
  flow.node().on('call:warn', ({ args }) => warnings.push(args[0]));
  for (const [sent, msg] of messages.entries()) {
    flow.send(msg);
    await until(() => flow.completed.length + flow.errors.length > sent);
  }
  return { ...flow, warnings, voxels: flow.out.map(({ payload }) => valuesOf(payload)) };
}

describe('the volume nodes', () => {
  shareWorkersBetweenTests();
  afterEach(stopFlow);

  describe('pw-volume-stack', () => {
    const frames = (...values) => values.map((value) => ({ payload: dot(value) }));

    it('stacks an array of images in any form', async () => {
      const payload = [
        dot(1),
        await encode(dot(2), { format: 'bmp' }),
        JSON.parse(JSON.stringify(dot(3))),
      ];
      expect((await stacked({}, [{ payload }])).voxels).to.deep.equal([[1, 2, 3]]);
    });

    it('stacks interleaved sequences by index, whenever their count comes', async () => {
      const messages = [
        member('a', 2, 3, 3),
        member('b', 0, undefined, 7),
        member('a', 0, 3, 1),
        member('b', 1, 2, 8),
        member('a', 1, 3, 2),
      ];
      messages[3].parts.parts = { id: 'outer', index: 0 };
      const { voxels, out } = await stacked({}, messages);
      expect(voxels).to.deep.equal([
        [7, 8],
        [1, 2, 3],
      ]);
      expect(out[0].parts).to.deep.equal({ id: 'outer', index: 0 });
      expect(out[1]).not.to.have.property('parts');
    });

    it('slides over the last frames of each topic', async () => {
      const messages = frames(1, 11, 2, 12, 3).map((msg, n) => ({
        ...msg,
        topic: `camera ${n % 2}`,
      }));
      expect((await stacked({ depth: 2 }, messages)).voxels).to.deep.equal([
        [1, 2],
        [11, 12],
        [2, 3],
      ]);
    });

    it('uses each frame once in batches, also of a sequence with ignoreParts', async () => {
      const messages = [1, 2, 3, 4, 5].map((value, index) => member('a', index, 5, value));
      const { voxels, out } = await stacked(
        { depth: 2, mode: 'batch', ignoreParts: true },
        messages,
      );
      expect(voxels).to.deep.equal([
        [1, 2],
        [3, 4],
      ]);
      expect(out[0]).not.to.have.property('parts');
    });

    it('starts again with a warning at a frame of another size', async () => {
      const wide = [2, 4].map((value) => ({ payload: imageOf('gray8', 2, 1, [value, value + 1]) }));
      const { voxels, warnings } = await stacked({ depth: 2 }, [...frames(1), ...wide]);
      expect(voxels).to.deep.equal([[2, 3, 4, 5]]);
      expect(warnings.join()).to.contain('from 1×1 to 2×1');
    });

    it('forgets its frames on msg.reset', async () => {
      const messages = [
        ...frames(1),
        member('a', 0, 2, 9),
        { reset: true },
        member('a', 1, 2, 9),
        ...frames(2, 3),
      ];
      expect((await stacked({ depth: 2 }, messages)).voxels).to.deep.equal([[2, 3]]);
    });

    it('keeps a copy, so that the sender may reuse its Buffer', async () => {
      const payload = dot(1);
      const flow = await stacked({ depth: 2 }, [{ payload }]);
      payload.data[0] = 2;
      expect(valuesOf((await flow.ask({ payload })).payload)).to.deep.equal([1, 2]);
    });

    it('drops the oldest topics and sequences when they hold too much', async () => {
      const big = { payload: noiseImage('gray8', 100, 100) };
      const topics = ['a', 'b', 'c'].map((topic) => ({ ...big, topic }));
      const parts = ['d', 'e', 'f'].map((id) => ({ ...big, parts: { id, index: 0, count: 2 } }));
      const { warnings } = await stacked({ depth: 2 }, [...topics, ...parts], {
        maxQueueBytes: 25_000,
      });
      expect(warnings.map((text) => /"(.)"/.exec(text)[1])).to.deep.equal(['a', 'd']);
    });

    it('refuses a volume over the limits before it has collected it', async () => {
      const endless = [0, 1, 2, 3].map((index) => member('a', index, undefined, 0));
      const { errors } = await stacked(
        { depth: 4 },
        [...frames(1), member('b', 0, 1e9, 0), ...endless],
        { maxPixels: 3 },
      );
      expect(errors.map(({ error }) => error.code)).to.deep.equal(Array(3).fill('PW_LIMIT'));
    });

    it('refuses wrong parts and frames, and goes on', async () => {
      const messages = [
        member('a', 2, 2, 0),
        { payload: dot(0), parts: 'x' },
        { payload: [dot(0), 'x'] },
        { payload: [] },
        ...frames(4),
      ];
      const { errors, voxels } = await stacked({ depth: 1 }, messages);
      expect(errors.map(({ error }) => error.code)).to.deep.equal(Array(4).fill('PW_INPUT'));
      expect(voxels).to.deep.equal([[4]]);
    });
  });

  describe('pw-volume-slice', () => {
    const payload = volumeOf(1, 1, 3, [4, 9, 5]);

    it('projects a volume', async () => {
      const msg = await throughNode({ type: 'pw-volume-slice', projection: 'median' }, { payload });
      expect(msg.payload).to.deep.equal(dot(5));
    });

    it('sends all slices as a sequence that stacks up again', async () => {
      const flow = await startFlow([
        { type: 'pw-volume-slice', allSlices: true },
        { type: 'pw-volume-stack' },
      ]);
      expect((await flow.ask({ payload })).payload).to.deep.equal(payload);
    });
  });

  describe('a multi-page TIFF', () => {
    const ways = {
      'an array': [{ type: 'pw-volume-slice', allSlices: true, asArray: true }],
      'a joined sequence': [
        { type: 'pw-volume-slice', allSlices: true },
        { type: 'join', mode: 'auto' },
      ],
    };
    for (const [way, slicing] of Object.entries(ways)) {
      it(`goes in as a volume and comes out through ${way}`, async () => {
        const pages = [1000, 9, 60000].map((value) => imageOf('gray16', 2, 1, [value, 3]));
        const flow = await startFlow(
          [
            { type: 'pw-tiff', allImages: true },
            { type: 'pw-volume-stack' },
            { type: 'pw-volume-filter', filter: 'maximum', radiusX: 0, radiusZ: 1 },
            ...slicing,
            { type: 'pw-tiff' },
          ],
          { core: ['sequence/17-split'] },
        );
        const { payload } = await flow.ask({ payload: await encode(pages, { format: 'tiff' }) });
        const expected = [1000, 60000, 60000].map(
          (value) => imageOf('gray16', 2, 1, [value, 3]).data,
        );
        expect((await decodeAll(payload)).map(({ data }) => data)).to.deep.equal(expected);
      });
    }
  });
});
