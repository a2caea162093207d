// The parameters and the progress that formats share.
import { expect } from 'chai';
import { decode, encode, probe, resample, stopWorkers } from '#engine';
import { fitAsLoaded, loadImages } from '#src/codecs/load';
import { codecNamed } from '#src/codecs/registry';
import { saveImages } from '#src/codecs/save';
import { be32, load, loadFile, save } from '../../support/codec-files.mjs';
import { expectError } from '../../support/errors.mjs';
import { imageOf, noiseImage, samplesOf, shapeOf } from '../../support/images.mjs';
import { withPngChunk } from '../../support/profiles.mjs';
import { grayTags, tiffOf } from '../../support/tiff.mjs';

describe('the name of a format', () => {
  it('may be an extension or a MIME type, in any case', () => {
    const names = {
      jpeg: ['jpg', '.JPG', ' *.jpeg ', 'image/jpeg', 'image/jpg', 'image/pjpeg'],
      tiff: ['tif', 'IMAGE/TIFF'],
      png: ['image/png; charset=binary', 'image/x-png'],
      bmp: ['image/x-ms-bmp'],
    };
    for (const [id, typed] of Object.entries(names))
      for (const name of typed) expect(codecNamed(name).id, name).to.equal(id);
    expectError(() => codecNamed('text/png'), 'PW_PARAMETER', 'one of jpeg');
  });
});

describe('maxWidth and maxHeight on saving', () => {
  after(stopWorkers);
  const image = noiseImage('rgb24', 40, 20);

  it('scale down after the crop, and never up', () => {
    const scaled = resample(image, { width: 10, filter: 'lanczos3' });
    expect(load(save('png', image, { maxWidth: 10, maxHeight: 10 }))).to.deep.equal(scaled);
    expect(shapeOf(load(save('png', image, { cropWidth: 10, maxHeight: 10 })))).to.equal(
      '5×10 rgb24',
    );
    expect(load(save('png', image, { maxWidth: 100 }))).to.deep.equal(image);
  });

  it('apply to each format and each frame', async () => {
    for (const format of ['jpeg', 'webp', 'bmp'])
      expect(await probe(await encode(image, { format, maxHeight: 5 }))).to.include({
        width: 10,
        height: 5,
      });
    const pages = await encode([image, image], { format: 'tiff', maxWidth: 8 });
    expect(await probe(pages, { imageIndex: 1 })).to.include({ width: 8, height: 4 });
  });
});

describe('squarePixels', () => {
  after(stopWorkers);
  const squarePixels = true;
  const fax = imageOf('bilevel', 2, 2, [0, 1, 1, 0], { dpi: { x: 200, y: 100 } });

  it('stretches the coarser side of a fax, which stays bilevel', () => {
    const { image, info } = loadFile(save('tiff', fax), { squarePixels });
    const dpi = { x: 200, y: 200 };
    expect(image).to.deep.equal(imageOf('bilevel', 2, 4, [0, 1, 0, 1, 1, 0, 1, 0], { dpi }));
    expect(info).to.deep.include({ width: 2, height: 4, dpi });
    expect(fitAsLoaded(fax, { squarePixels })).to.deep.equal(image);
    expect(load(save('tiff', fax))).to.deep.equal(fax);
  });

  it('follows the orientation, and comes before maxWidth', () => {
    const file = tiffOf(Buffer.alloc(32), { ...grayTags(8, 4), 274: 6, 282: 300, 283: 100 });
    expect(shapeOf(load(file, { squarePixels }))).to.equal('12×8 gray8');
    expect(shapeOf(load(file, { squarePixels, maxWidth: 6 }))).to.equal('6×4 gray8');
  });

  it('takes a ratio that has no unit, and leaves an absurd one', () => {
    const png = (x, y) =>
      withPngChunk(save('png', noiseImage('gray8', 4, 4)), 'pHYs', be32(x, y), 0);
    const tiff = tiffOf(Buffer.alloc(16), { ...grayTags(4, 4), 282: 1, 283: 2, 296: 1 });
    const shapes = [png(1, 2), tiff, png(1, 1000), png(0, 0)].map((file) =>
      shapeOf(load(file, { squarePixels })),
    );
    expect(shapes).to.deep.equal(['8×4 gray8', '8×4 gray8', '4×4 gray8', '4×4 gray8']);
  });

  it('works for the formats that sharp may decode', async () => {
    const image = { ...noiseImage('rgb24', 16, 8), dpi: fax.dpi };
    for (const format of ['jpeg', 'webp']) {
      const loaded = await decode(await encode(image, { format }), { squarePixels });
      expect(shapeOf(loaded), format).to.equal('16×16 rgb24');
    }
  });
});

describe('bitDepth on PNG', () => {
  const depthAndType = (file) => [file[24], file[25]];
  const grays = imageOf('gray8', 6, 1, [0, 42, 43, 127, 128, 255]);

  for (const [bitDepth, samples] of [
    [1, [0, 0, 0, 0, 1, 1]],
    [2, [0, 0, 85, 85, 170, 255]],
    [4, [0, 34, 51, 119, 136, 255]],
    [16, samplesOf(grays).map((gray) => 257 * gray)],
  ]) {
    it(`saves the nearest gray of ${bitDepth} bits`, () => {
      const file = save('png', grays, { bitDepth });
      expect([depthAndType(file), samplesOf(load(file))]).to.deep.equal([[bitDepth, 0], samples]);
    });
  }

  it('lays transparency on the background', () => {
    const clear = imageOf('rgb24', 2, 1, [0, 0, 0, 0, 255, 0], { alpha: [0, 255] });
    expect(samplesOf(load(save('png', clear, { bitDepth: 2 })))).to.deep.equal([255, 170]);
    expect(samplesOf(load(save('png', clear, { bitDepth: 2, background: '#555' })))).to.deep.equal([
      85, 170,
    ]);
  });

  it('keeps a palette of colours that fits, and saves one of grays as gray', () => {
    const paletted = (...palette) => imageOf('paletted8', 2, 1, [0, 1], { palette });
    const inks = paletted(255, 0, 0, 0, 0, 0, 255, 255, 255);
    const saved = (image, bitDepth) => depthAndType(save('png', image, { bitDepth }));
    expect([saved(inks, 4), saved(inks, 1)]).to.deep.equal([
      [4, 3],
      [1, 0],
    ]);
    expect(saved(paletted(0, 0, 0, 85, 85, 85), 8)).to.deep.equal([8, 0]);
    expect(saved(noiseImage('bilevel', 2, 2), 8)).to.deep.equal([8, 0]);
    expect(saved(noiseImage('rgb48', 2, 2), 8)).to.deep.equal([8, 2]);
  });
});

describe('the progress of a codec', () => {
  function expectRising(work) {
    const fractions = [];
    work((fraction) => fractions.push(fraction));
    expect(new Set(fractions).size).to.be.above(2);
    expect(fractions).to.deep.equal(fractions.toSorted((a, b) => a - b));
    expect([fractions[0] >= 0, fractions.at(-1) <= 1]).to.deep.equal([true, true]);
  }

  const image = noiseImage('rgb24', 250, 280);
  for (const [format, images, params] of [
    ['png', [image]],
    ['tiff', [image, image]],
    ['psd', [image]],
    ['pnm', [image], { ascii: true }],
    ['gif', Array(3).fill(noiseImage('gray8', 9, 9))],
  ]) {
    it(`rises from 0 to 1 while ${format} is saved and loaded`, () => {
      const codec = codecNamed(format);
      let bytes;
      expectRising((progress) => ({ bytes } = saveImages(codec, images, params, progress)));
      expectRising((onProgress) => loadImages(codec, bytes, {}, 'all', { onProgress }));
    });
  }
});
