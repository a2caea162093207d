import { expect } from 'chai';
import { crop, decode, decodeAll, encode, probe, stopWorkers } from '#engine';
import { loadSharp } from '#src/codecs/sharp';
import { expectRejection } from '../../support/errors.mjs';
import { alphaOf, imageOf, noiseImage, samplesOf, withSettings } from '../../support/images.mjs';
import { expectMeanError, smoothImage } from '../../support/jpeg.mjs';
import { buildAnimation } from '../../support/webp.mjs';

const save = (image, options) => encode(image, { format: 'webp', ...options });

for (const sharp of [true, false]) {
  describe(`WebP ${sharp ? 'with' : 'without'} sharp`, () => {
    const test = (title, work) => it(title, () => withSettings({ sharp }, work));
    before(function () {
      if (sharp && !loadSharp()) this.skip();
    });
    after(stopWorkers);

    test('keeps every pixel, the alpha and the dpi when lossless', async () => {
      for (const alpha of [false, true]) {
        const image = { ...noiseImage('rgb24', 31, 17, { alpha }), dpi: { x: 300, y: 72.5 } };
        expect(await decode(await save(image, { lossless: true }))).to.deep.equal(image);
      }
    });

    test('is closer to the picture and larger at a higher quality', async () => {
      const image = smoothImage('rgb24', 75, 52);
      const [low, high] = [await save(image, { quality: 1 }), await save(image, { quality: 95 })];
      expect(low.length).to.be.below(high.length / 2);
      expectMeanError(await decode(high), image, 2.5);
    });

    test('keeps the alpha of a lossy picture exactly', async () => {
      const image = { ...noiseImage('gray8', 9, 7, { alpha: true }), dpi: { x: 72, y: 72 } };
      expect((await decode(await save(image))).alpha).to.deep.equal(image.alpha);
    });

    test('refuses a file that is cut short, and a side that the format cannot hold', async () => {
      const file = await save(noiseImage('rgb24', 30, 30));
      await expectRejection(decode(file.subarray(0, 200)), 'PW_DECODE', 'WebP');
      await expectRejection(save(noiseImage('gray8', 20000, 1)), 'PW_UNSUPPORTED', '16383');
    });
  });
}

describe('a WebP animation', () => {
  after(stopWorkers);

  it('gives its frames singly or together, cropped and scaled', async () => {
    const timing = { frameDelay: 70, loopCount: 2 };
    const frames = [1, 2, 3].map((seed) => noiseImage('rgb24', 12, 9, { seed, alpha: seed === 2 }));
    const file = await save(frames, { lossless: true, ...timing });
    expect(await probe(file)).to.include({ width: 12, height: 9, count: 3, ...timing });
    expect(await decodeAll(file)).to.deep.equal(frames.map((frame) => ({ ...frame, ...timing })));
    const { data } = await decode(file, { cropLeft: 2, cropTop: 3, imageIndex: 2 });
    expect(data).to.deep.equal(crop(frames[2], { left: 2, top: 3, width: 10, height: 6 }).data);
    const sizes = (await decodeAll(file, { maxWidth: 7 })).map(({ data }) => data.length);
    expect(sizes).to.deep.equal(Array(3).fill(7 * 5 * 3));
  });

  it('blends, replaces and clears the rectangle of each frame', async () => {
    const red = (reds, alpha) =>
      imageOf(
        'rgb24',
        reds.length,
        1,
        reds.flatMap((r) => [r, 0, 0]),
        { alpha },
      );
    const file = await buildAnimation(4, 1, [
      { image: red([100, 100, 100]) },
      { image: red([200, 200], [51, 51]), left: 2 },
      { image: red([7], [9]), replaces: true, clearsAfter: true },
      { image: red([1], [0]), left: 2 },
    ]);
    const looks = (image) => [samplesOf(image).filter((_, i) => i % 3 === 0), alphaOf(image)];
    const expected = [
      [
        [100, 100, 100, 0],
        [255, 255, 255, 0],
      ],
      [
        [100, 100, 120, 200],
        [255, 255, 255, 51],
      ],
      [
        [7, 100, 120, 200],
        [9, 255, 255, 51],
      ],
      [
        [0, 100, 120, 200],
        [0, 255, 255, 51],
      ],
    ];
    expect((await decodeAll(file)).map(looks)).to.deep.equal(expected);
    expect(looks(await decode(file, { imageIndex: 3 }))).to.deep.equal(expected[3]);
  });

  it('shows nothing of a larger frame beside a smaller one', async () => {
    const file = await save([noiseImage('rgb24', 2, 1), noiseImage('rgb24', 1, 1)]);
    expect(alphaOf((await decodeAll(file))[1])).to.deep.equal([255, 0]);
  });

  it('refuses a frame that reaches past the canvas', async () => {
    const file = await buildAnimation(3, 1, [{ image: noiseImage('rgb24', 2, 1), left: 2 }]);
    await expectRejection(decode(file), 'PW_DECODE', 'does not fit');
  });
});
