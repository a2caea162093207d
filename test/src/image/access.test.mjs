import { expect } from 'chai';
import * as engine from '#engine';
import { expectError } from '../../support/errors.mjs';
import {
  anyImage,
  atOddOffset,
  channelsOf,
  forAll,
  imageOf,
  noiseImage,
  samplesOf,
  TYPES,
} from '../../support/images.mjs';

const {
  clearImage,
  copyImage,
  createCompatible,
  getSample,
  getSamples,
  putSample,
  putSamples,
  wrapRgba,
} = engine;

describe('sample access', () => {
  it('reads each sample where the layout puts it', () => {
    forAll([anyImage({ maxSide: 6 })], (image) => {
      const channels = channelsOf(image.type);
      const read = (_, i) =>
        getSample(
          image,
          Math.floor(i / channels) % image.width,
          Math.floor(i / channels / image.width),
          i % channels,
        );
      expect(samplesOf(image).map(read)).to.deep.equal(samplesOf(image));
    });
  });

  it('writes one channel of a rectangle and nothing else', () => {
    const image = atOddOffset(imageOf('rgb48', 2, 2, Array(12).fill(7)));
    const column = { left: 1, top: 0, width: 1, height: 2 };
    putSamples(image, column, [300, 65535], 2);
    putSample(image, 0, 1, 9, 1);
    expect(samplesOf(image)).to.deep.equal([7, 7, 7, 7, 7, 300, 7, 9, 7, 7, 7, 65535]);
    expect([...getSamples(image, column, 2)]).to.deep.equal([300, 65535]);
  });

  it('refuses a position, channel or value out of range, and then writes nothing', () => {
    const image = imageOf('gray8', 2, 1, [1, 2]);
    expectError(
      () => getSample(image, 2, 0),
      'PW_PARAMETER',
      'x must be a whole number from 0 to 1',
    );
    expectError(() => getSample(image, 0, 0, 1), 'PW_PARAMETER', 'channel');
    expectError(
      () => putSamples(image, { left: 0, top: 0, width: 2, height: 1 }, [5, 256]),
      'PW_PARAMETER',
      'got 256',
    );
    expect(samplesOf(image)).to.deep.equal([1, 2]);
  });

  it('clears one channel or all', () => {
    const image = imageOf('rgb24', 1, 1, [1, 2, 3]);
    clearImage(image, 9, 1);
    expect(samplesOf(image)).to.deep.equal([1, 9, 3]);
    clearImage(image);
    expect(samplesOf(image)).to.deep.equal([0, 0, 0]);
  });

  it('copies without sharing memory, and makes a compatible image', () => {
    const image = noiseImage('paletted8', 3, 2, { alpha: true });
    const copy = copyImage(image);
    expect(copy).to.deep.equal(image);
    for (const part of ['data', 'palette', 'alpha']) copy[part].fill(1);
    expect(image).to.deep.equal(noiseImage('paletted8', 3, 2, { alpha: true }));
    expect(createCompatible(image, 2, 1)).to.deep.equal({
      ...imageOf('paletted8', 2, 1, [0, 0], { alpha: [255, 255] }),
      palette: image.palette,
    });
  });

  it('tells the facts of each type', () => {
    const facts = (type) =>
      [engine.channelCount, engine.bitsPerPixel, engine.maxSample, engine.allocatedBytes].map(
        (fact) => fact(noiseImage(type, 2, 1, { colors: 1 })),
      );
    expect(TYPES.map(facts)).to.deep.equal([
      [1, 1, 1, 2],
      [1, 8, 255, 2],
      [1, 16, 65535, 4],
      [1, 8, 255, 5],
      [3, 24, 255, 6],
      [3, 48, 65535, 12],
    ]);
  });

  it('works on a foreign RGBA bitmap in place and leaves its alpha', () => {
    const data = Uint8ClampedArray.of(1, 2, 3, 4, 5, 6, 7, 8);
    const view = wrapRgba({ data, width: 2, height: 1 });
    expect(getSample(view, 1, 0, 2)).to.equal(7);
    clearImage(view, 200);
    expect([...data]).to.deep.equal([200, 200, 200, 4, 200, 200, 200, 8]);
    expectError(() => wrapRgba({ data, width: 3, height: 1 }), 'PW_INPUT', '4 bytes a pixel');
  });
});
