import { expect } from 'chai';
import { brightness, decode, encode, hash, mirror, resample, run, toRgb48 } from '#engine';
import { expectError } from '../../../support/errors.mjs';
import { noiseImage } from '../../../support/images.mjs';

const sample = (name) => decode({ path: `assets/samples/${name}.jpg` });

describe('hash', () => {
  it('is near for copies of a photo, and far for other pictures', async () => {
    const [photo, another] = await Promise.all(['coffee', 'chelsea'].map(sample));
    const { hash: other } = hash(photo);
    const distanceOf = async (image) => (await run('hash', image, { other })).distance;
    expect(other).to.match(/^[0-9a-f]{16}$/);
    expect(await distanceOf(toRgb48(photo))).to.equal(0);
    for (const copy of [
      resample(photo, { width: 150 }),
      brightness(photo, { brightness: 15 }),
      await encode(resample(photo, { width: 1500 }), { format: 'jpeg', quality: 20 }),
    ])
      expect(await distanceOf(copy)).to.be.at.most(4);
    for (const image of [another, mirror(photo)]) expect(await distanceOf(image)).to.be.above(15);
  });

  it("is not decided by the noise of a dark scene's frames", () => {
    const [first, second] = [1, 2].map((seed) => {
      const image = noiseImage('gray8', 320, 240, { seed });
      return hash({ ...image, data: image.data.map((v) => 10 + (v >> 4)) });
    });
    expect(first).to.deep.equal(second);
  });

  it('counts the bits that differ, and refuses what is no hash', () => {
    const black = { type: 'gray8', width: 1, height: 1, data: Buffer.alloc(1) };
    expect(hash(black, { other: 'F000000000000007' }).distance).to.equal(7);
    expectError(() => hash(black, { other: 'abc' }), 'PW_PARAMETER', '16 hexadecimal');
  });
});
