import { runInNewContext } from 'node:vm';
import { expect } from 'chai';
import { createImage } from '#engine';
import {
  forgetFrame,
  LARGE_STORE,
  recallFrame,
  rememberFrame,
  SMALL_STORE,
} from '#nodes/preview/last-frames';
import { redeploy, startFlow, stopFlow } from '../../support/flow.mjs';

describe('the last frames of nodes', () => {
  const ids = Array.from({ length: 40 }, (_, i) => `kept${i}`);
  const [id] = ids;
  const fullHd = () => createImage({ type: 'rgb24', width: 1920, height: 1080 });
  afterEach(() => ids.forEach(forgetFrame));

  it('are the last input, not a copy of it', () => {
    const [first, last] = [fullHd(), fullHd()];
    rememberFrame(id, first);
    rememberFrame(id, last);
    expect(recallFrame(id).input.data).to.equal(last.data);
  });

  it('outlast a redeploy, but not their node', async () => {
    const node = { id, type: 'pw-flip' };
    const tab = { id: 'tab', type: 'tab' };
    try {
      await (await startFlow([node])).ask({ payload: fullHd() });
      await redeploy([tab, { ...node, z: 'tab', x: 0, y: 0, wires: [] }]);
      expect(recallFrame(id).input).to.include({ width: 1920 });
      await redeploy([tab]);
      expect(recallFrame(id)).to.equal(undefined);
    } finally {
      await stopFlow();
    }
  });

  it("may be a file in a Function node's ArrayBuffer", () => {
    const file = runInNewContext('new ArrayBuffer(8)');
    rememberFrame(id, file);
    expect(recallFrame(id).input).to.equal(file);
  });

  it('are only a small copy of a 50 MP frame, with its size', () => {
    const image = createImage({ type: 'gray8', width: 8192, height: 6144 });
    image.data.fill(200, image.data.length / 2);
    rememberFrame(id, image);
    const { input, fullSize } = recallFrame(id);
    expect(fullSize).to.deep.equal({ width: 8192, height: 6144 });
    expect(input.data.buffer.byteLength).to.be.below(1e6);
    expect([input.data[0], input.data.at(-1)]).to.deep.equal([0, 200]);
  });

  it('pin no large memory through a small view or a foreign field', () => {
    const large = Buffer.alloc(LARGE_STORE.maxFrameBytes + 1);
    rememberFrame(id, large.subarray(0, 10));
    expect(recallFrame(id)).to.equal(undefined);
    rememberFrame(id, { ...fullHd(), original: large }, { other: large });
    expect(recallFrame(id).input).to.not.have.property('original');
    expect(recallFrame(id).params).to.equal(undefined);
  });

  it('stay within their budget, and nodes that are crowded out keep a small copy', () => {
    for (const each of ids) rememberFrame(each, fullHd());
    const frames = ids.map(recallFrame).filter(Boolean);
    const bytes = frames.reduce((sum, { input }) => sum + input.data.length, 0);
    expect(bytes).to.be.at.most(LARGE_STORE.maxBytes + SMALL_STORE.maxBytes);
    expect(frames.filter(({ fullSize }) => fullSize).length).to.be.above(15);
  });

  it('are found for a node in a subflow by the id that the editor knows', () => {
    const image = fullHd();
    rememberFrame('instance-inner', image);
    expect(recallFrame('inner').input.data).to.equal(image.data);
    forgetFrame('instance-inner');
  });
});
