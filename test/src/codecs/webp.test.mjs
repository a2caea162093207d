import { expect } from 'chai';
import { decode, decodeAll, encode, probe } from '#engine';
import { loadSharp } from '#src/codecs/sharp';
import { expectRejection } from '../../support/errors.mjs';
import { noiseImage, withSettings } from '../../support/images.mjs';
import { expectMeanError, smoothImage } from '../../support/jpeg.mjs';

const save = (image, options) => encode(image, { format: 'webp', ...options });

describe('WebP', () => {
  before(function () {
    if (!loadSharp()) this.skip();
  });

  it('keeps every pixel, the alpha and the dpi when lossless', async () => {
    for (const alpha of [false, true]) {
      const image = { ...noiseImage('rgb24', 31, 17, { alpha }), dpi: { x: 300, y: 72.5 } };
      expect(await decode(await save(image, { lossless: true }))).to.deep.equal(image);
    }
  });

  it('is truer and larger at a higher quality', async () => {
    const image = smoothImage('rgb24', 75, 52);
    const [low, high] = [await save(image, { quality: 1 }), await save(image, { quality: 95 })];
    expect(low.length).to.be.below(high.length / 2);
    expectMeanError(await decode(high), image, 2.5);
  });

  it('gives the frames of an animation, singly or together, cropped and scaled', async () => {
    const frames = [1, 2, 3].map((seed) => noiseImage('rgb24', 12, 9, { seed }));
    const raw = { width: 12, height: 27, channels: 3, pageHeight: 9 };
    const stacked = loadSharp()(Buffer.concat(frames.map(({ data }) => data)), { raw });
    const file = await stacked.webp({ lossless: true }).toBuffer();
    expect(await probe(file)).to.include({ width: 12, height: 9, count: 3 });
    expect(await decodeAll(file)).to.deep.equal(frames);
    const part = { cropLeft: 2, cropTop: 3 };
    expect((await decodeAll(file, part))[2]).to.deep.equal(
      await decode(file, { ...part, imageIndex: 2 }),
    );
    const sizes = (await decodeAll(file, { maxWidth: 7 })).map(({ data }) => data.length);
    expect(sizes).to.deep.equal(Array(3).fill(7 * 5 * 3));
  });

  it('refuses a file that is cut short, and a side that the format cannot hold', async () => {
    const file = await save(noiseImage('rgb24', 30, 30));
    await expectRejection(decode(file.subarray(0, 200)), 'PW_DECODE', 'WebP');
    await expectRejection(save(noiseImage('gray8', 20000, 1)), 'PW_UNSUPPORTED', '16383');
  });

  it('names sharp as what is missing, and still reads the header', async () => {
    const image = noiseImage('rgb24', 5, 4);
    const file = await save(image);
    await withSettings({ sharp: false }, async () => {
      await expectRejection(decode(file), 'PW_UNSUPPORTED', /WebP.*sharp/);
      await expectRejection(save(image), 'PW_UNSUPPORTED', /WebP.*sharp/);
      expect(await probe(file)).to.include({ format: 'webp', width: 5, height: 4 });
    });
  });
});
