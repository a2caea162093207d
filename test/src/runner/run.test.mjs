import { execFileSync } from 'node:child_process';
import { expect } from 'chai';
import { createImage, crop, encode, resample, run, stopWorkers } from '#engine';
import { expectRejection } from '../../support/errors.mjs';
import { atOddOffset, noiseImage, TYPES, withSettings } from '../../support/images.mjs';
import { ROOT } from '../../support/node-red-process.mjs';

const ENDLESS = { code: 'for (;;);' };

describe('run', () => {
  after(stopWorkers);

  it('gives what the plain function gives, as Buffers, and leaves the input whole', async () => {
    for (const type of TYPES) {
      const make = () => ({ ...noiseImage(type, 301, 203, { alpha: true }), dpi: { x: 1, y: 2 } });
      const image = atOddOffset(make());
      const result = await run('resample', image, { width: 290 });
      expect(result).to.deep.equal(resample(make(), { width: 290 }));
      expect([result.data, result.alpha].every(Buffer.isBuffer)).to.equal(true);
      expect(image).to.deep.equal(make());
    }
  });

  it('keeps results apart that pass through the same shared memory', async () => {
    const images = Array.from({ length: 9 }, (_, seed) =>
      noiseImage('rgb48', 300, 300, { seed, alpha: true }),
    );
    const results = await Promise.all(images.map((image) => run('to-rgb48', image)));
    expect(results.map(({ data }, i) => data.equals(images[i].data))).to.not.include(false);
  });

  it('carries an image that is larger than the shared memory', async () => {
    const image = createImage({ type: 'gray8', width: 6000, height: 6000 });
    image.data.fill(noiseImage('gray8', 251, 1).data);
    const area = { left: 1, top: 1, width: 5999, height: 5999 };
    expect((await run('crop', image, area)).data.equals(crop(image, area).data)).to.equal(true);
  });

  it('keeps large images apart that pass through the same pooled memory', async () => {
    const images = [7300, 7200, 7300].map((height, shade) => {
      const image = createImage({ type: 'gray8', width: 7000, height });
      image.data.fill(shade + 1);
      return image;
    });
    const results = [];
    // The result is the input itself, whose memory must then not be used again.
    for (const image of images) {
      await run('histogram', image);
      results.push(await run('rgb-to-gray', image));
    }
    expect(results.map(({ data }, i) => data.equals(images[i].data))).to.not.include(false);
  });

  it('takes an encoded file, and an output', async () => {
    const image = noiseImage('rgb24', 9, 7);
    const output = createImage({ type: 'rgb24', width: 2, height: 3 });
    expect(
      await run(
        'crop',
        await encode(image, { format: 'png' }),
        { width: 2, height: 3 },
        { output },
      ),
    ).to.equal(output);
    expect(output).to.deep.equal(crop(image, { width: 2, height: 3 }));
  });

  it("keeps an error's code across threads, and applies the limits there", async () => {
    const image = noiseImage('gray16', 400, 400);
    await expectRejection(run('no-such-thing', image), 'PW_PARAMETER', 'no-such-thing');
    await withSettings({ maxPixels: 200_000 }, () =>
      expectRejection(run('resample', image, { width: 500 }), 'PW_LIMIT', '500×500'),
    );
  });

  it('aborts running and waiting work, and no other', async () => {
    const image = noiseImage('gray8', 8, 8);
    const signal = AbortSignal.timeout(300);
    const stuck = Array.from({ length: 8 }, () =>
      expectRejection(run('custom-diffusion', image, ENDLESS, { signal }), 'PW_ABORTED'),
    );
    const [other] = await Promise.all([run('winner-take-all', image), ...stuck]);
    expect(other).to.include({ width: 8, height: 8 });
  });

  it('lets a script end by itself', () => {
    const script = `const { run, createImage } = require('.');
      run('winner-take-all', createImage({ type: 'gray8', width: 3, height: 2 })).then(({ width }) => console.log(String(width)));`;
    expect(
      execFileSync(process.execPath, ['-e', script], {
        cwd: ROOT,
        timeout: 20000,
        encoding: 'utf8',
      }),
    ).to.equal('3\n');
  });
});
