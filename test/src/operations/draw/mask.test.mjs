import { expect } from 'chai';
import fc from 'fast-check';
import { copyImage, mask } from '#engine';
import { expectError } from '../../../support/errors.mjs';
import {
  alphaOf,
  anyImage,
  forAll,
  imageOf,
  noiseImage,
  samplesOf,
} from '../../../support/images.mjs';
import { direct, expectSamples } from '../filters/rules.mjs';

const [corner, side] = [fc.integer({ min: -5, max: 15 }), fc.integer({ min: 0, max: 15 })];
const anyZones = fc.array(fc.record({ left: corner, top: corner, width: side, height: side }), {
  maxLength: 3,
});
const anyRegion = fc.constantFrom('inside', 'outside');

function isHidden({ width }, { zones, region }, pixel) {
  const [x, y] = [pixel % width, Math.floor(pixel / width)];
  const isInZone = zones.some(
    (zone) =>
      x >= zone.left && x < zone.left + zone.width && y >= zone.top && y < zone.top + zone.height,
  );
  return isInZone === (region === 'inside');
}

describe('mask', () => {
  it('fills exactly the region, opaquely, in any image', () => {
    forAll(
      [anyImage({ maxSide: 20 }), fc.record({ zones: anyZones, region: anyRegion })],
      (image, params) => {
        const { samples, alpha, channels, max } = direct(image);
        const result = mask(image, { ...params, color: '#33333310' });
        expectSamples(
          result,
          samples.map((v, i) => (isHidden(image, params, Math.floor(i / channels)) ? max / 5 : v)),
        );
        expect(alphaOf(result)).to.deep.equal(
          alpha?.map((v, i) => (isHidden(image, params, i) ? max : v)),
        );
      },
    );
  });

  it('changes neither its input nor anything beyond the region when it blurs or pixelates', () => {
    const anyParams = fc.record({
      zones: anyZones,
      region: anyRegion,
      effect: fc.constantFrom('blur', 'pixelate'),
    });
    forAll([anyImage({ maxSide: 20 }), anyParams], (image, params) => {
      const before = copyImage(image);
      const { samples, channels } = direct(image);
      const shown = (values) =>
        values.filter((_, i) => !isHidden(image, params, Math.floor(i / channels)));
      expect(shown(samplesOf(mask(image, params)))).to.deep.equal(shown(samples));
      expect(image).to.deep.equal(before);
    });
  });

  it('pixelates into block means, and leaves no sliver at the edge', () => {
    const image = imageOf('gray8', 5, 1, [0, 10, 30, 30, 90]);
    const zones = { left: 0, top: 0, width: 5, height: 1 };
    expectSamples(mask(image, { zones, effect: 'pixelate', blockSize: 2 }), [5, 5, 50, 50, 50]);
  });

  for (const effect of ['blur', 'pixelate']) {
    it(`keeps nothing finer than a block when it does ${effect}, in colour or in alpha`, () => {
      const image = noiseImage('gray8', 32, 32, { alpha: true });
      // Every run of 16 pixels is turned round, which leaves each block's mean as it was.
      const shuffle = (bytes) => Buffer.from(bytes.map((_, i) => bytes[i ^ 15]));
      const shuffled = { ...image, data: shuffle(image.data), alpha: shuffle(image.alpha) };
      const params = { zones: [], region: 'outside', effect };
      expect(mask(shuffled, params)).to.deep.equal(mask(image, params));
    });
  }

  it('fills a polygon, and turns gray into RGB for a colour', () => {
    const image = imageOf('gray8', 2, 2, [7, 7, 7, 7]);
    const result = mask(image, {
      zones: [
        [
          [0, 0],
          [1.5, 0],
          [0, 1.5],
        ],
      ],
      color: '#f00',
    });
    expectSamples(result, [255, 0, 0, ...Array(9).fill(7)]);
  });

  it('refuses to pass a frame on without zones', () => {
    expectError(() => mask(noiseImage('gray8', 2, 2)), 'PW_PARAMETER', 'zones must be');
  });
});
