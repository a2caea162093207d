import { expect } from 'chai';
import { decode, decodeAll, defineCodec, encode, param, probe } from '#engine';
import { expectRejection } from '../../support/errors.mjs';
import { imageOf, noiseImage, samplesOf, withSettings } from '../../support/images.mjs';

/** A byte each for the width, the height and the count, after a signature that we refuse by name. */
const declared = {
  id: 'pages',
  name: 'Pages',
  extensions: ['.pages'],
  savesMany: true,
  loadParams: { gain: param.integer({ default: 1, help: 'A factor.' }) },
  saveParams: { mark: param.text({ default: '%PDF-', help: 'The signature.' }) },
  matches: (bytes) => bytes.toString('latin1', 0, 5) === '%PDF-',
  open(bytes, { gain }) {
    const [width, height, count] = bytes.subarray(5);
    const shape = { type: 'gray8', width, height };
    return {
      count,
      header: () => shape,
      decode(index, { progress }) {
        progress(0.5);
        const data = bytes.subarray(8 + index * width * height).subarray(0, width * height);
        return { image: { ...shape, data: data.map((sample) => sample * gain) } };
      },
    };
  },
  encode(images, { mark }, progress) {
    progress(0.25);
    const head = Buffer.from([images[0].width, images[0].height, images.length]);
    return Buffer.concat([Buffer.from(mark), head, ...images.map(({ data }) => data)]);
  },
};
const format = defineCodec(declared);
const file = Buffer.concat([Buffer.from('%PDF-'), Buffer.from([2, 1, 2, 1, 2, 3, 4])]);

describe("a user's own codec", () => {
  it('saves, with its parameters', async () => {
    const pages = [imageOf('gray8', 2, 1, [1, 2]), imageOf('gray8', 2, 1, [3, 4])];
    expect(await encode(pages, { format })).to.deep.equal(file);
    expect((await encode(pages, { format, mark: '!' }))[0]).to.equal(33);
  });

  it('loads, with its parameters and the shared ones', async () => {
    const options = { format, gain: 10, imageIndex: 1, cropLeft: 1 };
    expect(samplesOf(await decode(file, options))).to.deep.equal([40]);
    expect((await decodeAll(file, { format })).map(samplesOf).flat()).to.deep.equal([1, 2, 3, 4]);
    expect(await probe(file, { format })).to.include({ format: 'pages', width: 2, count: 2 });
  });

  it('gets the limits and the errors of a built-in one', async () => {
    const limited = withSettings({ maxPixels: 1 }, () => decode(file, { format }));
    await expectRejection(limited, 'PW_LIMIT');
    await expectRejection(decode(file, { format, gian: 2 }), 'PW_PARAMETER', 'gian');
    await expectRejection(decode(file.subarray(0, 9), { format }), 'PW_INPUT', '2 bytes');
    const png = await encode(noiseImage('gray8', 2, 2), { format: 'png' });
    await expectRejection(decode(png, { format }), 'PW_DECODE', 'expected a Pages file, got a PNG');
    const failing = defineCodec({ ...declared, open: () => JSON.parse('x') });
    await expectRejection(decode(file, { format: failing }), 'PW_DECODE', 'Pages file is damaged');
  });

  it('reports its progress, and is aborted there', async () => {
    const seen = [];
    const onProgress = (fraction) => seen.push(fraction);
    await encode(await decodeAll(file, { format, onProgress }), { format, onProgress });
    expect(seen).to.deep.equal([0, 0.25, 0.75, 1, 0, 0.25, 1]);

    const controller = new AbortController();
    const abortLater = (fraction) => fraction > 0 && controller.abort();
    const options = { format, signal: controller.signal, onProgress: abortLater };
    await expectRejection(decodeAll(file, options), 'PW_ABORTED');
  });
});
