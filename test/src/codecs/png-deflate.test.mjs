import { deflateSync, inflateSync } from 'node:zlib';
import { expect } from 'chai';
import { deflateRows } from '#src/codecs/png/deflate';
import { noiseImage } from '../../support/images.mjs';

describe("deflating a PNG's rows", () => {
  const noise = noiseImage('gray8', 1200, 1000).data.map((sample) => sample & 7);
  const tiles = Buffer.alloc(noise.length, noise.subarray(0, 500));

  it('stays near a full search in size, for noise and for repeats alike', () => {
    for (const rows of [noise, tiles]) {
      const deflated = deflateRows(rows, 6, 'default');
      expect(inflateSync(deflated).equals(rows)).to.equal(true);
      expect(deflated.length).to.be.below(1.12 * deflateSync(rows).length);
    }
  });
});
