import { expect } from 'chai';
import { createImage } from '#engine';
import {
  forgetFrames,
  LARGEST_FRAME_BYTES,
  recallFrame,
  REDUCED_FRAMES_BYTES,
  rememberFrame,
  WHOLE_FRAMES_BYTES,
} from '#nodes/preview/frames';

describe('retained frames', () => {
  const ids = Array.from({ length: 40 }, (_, i) => `kept${i}`);
  const [id] = ids;
  const fullHd = () => createImage({ type: 'rgb24', width: 1920, height: 1080 });
  afterEach(() => ids.forEach((each) => forgetFrames(each, true)));

  it('are the last input, not a copy of it', () => {
    const [first, last] = [fullHd(), fullHd()];
    rememberFrame(id, first);
    rememberFrame(id, last);
    expect(recallFrame(id).input.data).to.equal(last.data);
  });

  it('outlast a redeploy, but not their node', () => {
    rememberFrame(id, fullHd());
    forgetFrames(id, false);
    expect(recallFrame(id)).to.be.an('object');
    forgetFrames(id, true);
    expect(recallFrame(id)).to.equal(undefined);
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
    const large = Buffer.alloc(LARGEST_FRAME_BYTES + 1);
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
    expect(bytes).to.be.at.most(WHOLE_FRAMES_BYTES + REDUCED_FRAMES_BYTES);
    expect(frames.filter(({ fullSize }) => fullSize).length).to.be.above(15);
  });

  it('are found for a node in a subflow by the id that the editor knows', () => {
    const image = fullHd();
    rememberFrame('instance-inner', image);
    expect(recallFrame('inner').input.data).to.equal(image.data);
    forgetFrames('instance-inner', true);
  });
});
