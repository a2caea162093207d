import { expect } from 'chai';
import { decode, decodeAll, encode, invert, probe, stopWorkers } from '#engine';
import { imageOf, noiseImage } from '../../support/images.mjs';

const timed = (delays, loopCount) =>
  delays.map((frameDelay, seed) => ({
    ...noiseImage('rgb24', 6, 4, { seed }),
    frameDelay,
    loopCount,
  }));

async function timingOf(file) {
  const frames = await decodeAll(file);
  return [frames.map(({ frameDelay }) => frameDelay), (await probe(file)).loopCount];
}

describe('the timing of an animation', () => {
  after(stopWorkers);

  for (const format of ['gif', 'webp']) {
    it(`lasts from loading ${format}, through an operation and JSON, to saving`, async () => {
      const loaded = await decodeAll(await encode(timed([30, 0, 1500], 3), { format }));
      const frames = JSON.parse(JSON.stringify(loaded.map((frame) => invert(frame))));
      for (const target of ['gif', 'webp'])
        expect(await timingOf(await encode(frames, { format: target }))).to.deep.equal([
          [30, 0, 1500],
          3,
        ]);
    });

    it(`gives way to the parameters in ${format}, and is 100 ms for ever where there is none`, async () => {
      const given = await encode(timed([30, 40], 3), { format, frameDelay: 100, loopCount: 0 });
      expect(await timingOf(given)).to.deep.equal([[100, 100], 0]);
      const mixed = await encode(timed([undefined, 40]), { format });
      expect(await timingOf(mixed)).to.deep.equal([[100, 40], 0]);
    });

    it(`is not put on a still ${format} picture`, async () => {
      const still = await decode(
        await encode(imageOf('gray8', 1, 1, [7], { frameDelay: 50 }), { format }),
      );
      expect(still).not.to.have.any.keys('frameDelay', 'loopCount');
    });
  }
});
