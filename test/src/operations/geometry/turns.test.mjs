import { expect } from 'chai';
import { copyImage, flip, mirror, rotate180, rotate90Left, rotate90Right } from '#engine';
import { orient } from '#src/operations/geometry/internal/orient';
import {
  alphaOf,
  anyImage,
  channelsOf,
  expectSimdEqualsPlain,
  forAll,
  noiseImage,
  samplesOf,
  withSettings,
} from '../../../support/images.mjs';
import { itKeepsTheContract } from '../../../support/operation-contract.mjs';
import { inGroups, paint } from '../../../support/pixels.mjs';

/** Each turn, whether it swaps the sides, and where a pixel of its result comes from. */
const TURNS = {
  flip: [flip, false, (x, y, _, h) => [x, h - 1 - y]],
  mirror: [mirror, false, (x, y, w) => [w - 1 - x, y]],
  'rotate-180': [rotate180, false, (x, y, w, h) => [w - 1 - x, h - 1 - y]],
  'rotate-90-left': [rotate90Left, true, (x, y, w) => [w - 1 - y, x]],
  'rotate-90-right': [rotate90Right, true, (x, y, _, h) => [y, h - 1 - x]],
  'Exif transpose': [(image) => orient(copyImage(image), 5), true, (x, y) => [y, x]],
  'Exif transverse': [
    (image) => orient(copyImage(image), 7),
    true,
    (x, y, w, h) => [w - 1 - y, h - 1 - x],
  ],
};

for (const [name, [turn, swaps, sourceOf]] of Object.entries(TURNS)) {
  describe(name, () => {
    if (turn.params) itKeepsTheContract(turn, undefined, { hasKernel: turn !== flip });

    it('moves each pixel and its alpha, and keeps the type', () => {
      forAll(
        [anyImage()],
        (image) => {
          const { type, width, height, palette } = image;
          const size = swaps ? [height, width] : [width, height];
          const moved = (pixels) =>
            paint(...size, (...place) => {
              const [x, y] = sourceOf(...place, width, height);
              return pixels[y * width + x];
            });
          const result = turn(image);
          expect([result.type, result.width, result.height, result.palette]).to.deep.equal([
            type,
            ...size,
            palette,
          ]);
          expect(samplesOf(result)).to.deep.equal(
            moved(inGroups(samplesOf(image), channelsOf(type))),
          );
          expect(alphaOf(result)).to.deep.equal(image.alpha && moved(alphaOf(image)));
        },
        50,
      );
    });
  });
}

describe('turns', () => {
  it('give the input back after four quarter turns', () => {
    forAll([anyImage()], (image) => {
      for (const turn of [rotate90Left, rotate90Right])
        expect(turn(turn(turn(turn(image))))).to.deep.equal(image);
    });
  });

  it('give the same pixels with SIMD where the work is split into tiles and bands', () => {
    for (const image of [
      noiseImage('gray8', 2101, 1103),
      noiseImage('rgb24', 2053, 37),
      noiseImage('rgb24', 37, 4099),
    ]) {
      for (const [turn] of Object.values(TURNS))
        if (turn !== flip) expectSimdEqualsPlain(() => turn(image));
      const own = copyImage(image);
      expect(rotate180(own, {}, { output: own })).to.deep.equal(rotate180(image));
    }
  });

  it('work in place without SIMD too', () => {
    const image = noiseImage('rgb48', 9, 5);
    for (const turn of [mirror, rotate180]) {
      const own = copyImage(image);
      expect(withSettings({ simd: false }, () => turn(own, {}, { output: own }))).to.deep.equal(
        turn(image),
      );
    }
  });

  it('swap the dpi with the sides', () => {
    const fax = { ...noiseImage('bilevel', 3, 2), dpi: { x: 204, y: 98 } };
    expect(rotate90Left(fax).dpi).to.deep.equal({ x: 98, y: 204 });
    expect(rotate180(fax).dpi).to.deep.equal(fax.dpi);
  });
});
