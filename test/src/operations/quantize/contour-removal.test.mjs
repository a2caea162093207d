import { expect } from 'chai';
import { contourRemoval, medianCut } from '#engine';
import { paintRgb, rgb24Pixels, squaredDistance, sum } from '../../../support/colors.mjs';

const SIDE = 128;

/** A sky that brightens downwards, beside a texture. */
const besideSky = (texture) =>
  paintRgb(2 * SIDE, SIDE, (x, y, random) =>
    x < SIDE ? [40 + (y >> 1), 90 + (y >> 1), 190 + (y >> 2)] : texture(random, x, y),
  );

/** The sum of the squared steps down the sky: a few large steps score far more than many small ones. */
function bandingOf(image) {
  const column = rgb24Pixels(image).filter((_, i) => i % image.width === 0);
  return sum(column.slice(1).map((color, y) => squaredDistance(color, column[y])));
}

describe('contour-removal', () => {
  const foliage = besideSky((random) => [random(90), 60 + random(120), random(70)]);
  const confetti = besideSky((random) => [random(256), random(256), random(256)]);
  // Unlike noise, this has similar colours side by side, as a photo does.
  const ripples = besideSky((random, x, y) =>
    [x / 5, y / 4, (x + y) / 7].map((phase) => Math.round(120 + 70 * Math.sin(phase)) + random(12)),
  );

  for (const [name, image, params] of [
    ['foliage, at its defaults', foliage, {}],
    ['confetti, at its defaults', confetti, {}],
    ['ripples, at its defaults', ripples, {}],
    ['foliage, at 32 colours', foliage, { paletteSize: 32, tau: 40 }],
  ]) {
    it(`at least halves the banding of a sky beside ${name}`, () => {
      const before = bandingOf(medianCut(image, { paletteSize: params.paletteSize }));
      expect(bandingOf(contourRemoval(image, params))).to.be.below(before / 2);
    });
  }

  it('goes further with more passes', () => {
    const [one, eight] = [1, 8].map((passes) => bandingOf(contourRemoval(foliage, { passes })));
    expect(eight).to.be.below(one);
  });

  it('is median cut when no step is within tau', () => {
    expect(contourRemoval(foliage, { tau: 0 })).to.deep.equal(medianCut(foliage));
  });

  it('ends when nothing is left to move, however many passes are allowed', () => {
    expect(contourRemoval(foliage, { passes: 1e9 })).to.deep.equal(
      contourRemoval(foliage, { passes: 50 }),
    );
  });
});
