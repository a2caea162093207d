import { expect } from 'chai';
import fc from 'fast-check';
import { hueSaturationValue } from '#engine';
import { rgbPixels } from '../../../support/colors.mjs';
import { anyImage, colorsOf, forAll, imageOf, noiseImage } from '../../../support/images.mjs';
import { itKeepsTheContract } from '../../../support/operation-contract.mjs';
import { directOf, expectClose } from '../../../support/pixels.mjs';

const move = (v, percent) =>
  percent < 0 ? v * (1 + percent / 100) : v + ((1 - v) * percent) / 100;

/** The textbook way there and back, by sixths of the hue circle. */
function viaHexcone([r, g, b], max, { hue, saturation, value }) {
  const high = Math.max(r, g, b);
  const spread = high - Math.min(r, g, b);
  const own =
    high === r ? 6 + (g - b) / spread : high === g ? 2 + (b - r) / spread : 4 + (r - g) / spread;
  const sixths = hue === undefined ? (own || 0) % 6 : hue / 60;
  const s = spread === 0 && hue === undefined ? 0 : move(high && spread / high, saturation);
  const v = max * move(high / max, value);
  const [p, q, t] = [1, sixths % 1, 1 - (sixths % 1)].map((part) => v * (1 - s * part));
  return [
    [v, t, p],
    [q, v, p],
    [p, v, t],
    [p, q, v],
    [t, p, v],
    [v, p, q],
  ][Math.floor(sixths)];
}

describe('hue-saturation-value', () => {
  itKeepsTheContract(hueSaturationValue, () => ({ saturation: 30, value: -10 }));

  it('agrees with a trip through the hexcone', () => {
    const percent = fc.integer({ min: -100, max: 100 });
    const settings = fc.record({
      hue: fc.option(fc.nat(359), { nil: undefined, freq: 2 }),
      saturation: percent,
      value: percent,
    });
    forAll(
      [anyImage({ maxSide: 12 }), settings],
      (image, params) => {
        const { max } = directOf(image);
        expectClose(
          colorsOf(hueSaturationValue(image, params)),
          rgbPixels(image).flatMap((rgb) => viaHexcone(rgb, max, params)),
          0.5001,
        );
      },
      200,
    );
  });

  it('changes nothing at its defaults, in an image of many bands', () => {
    const image = noiseImage('rgb24', 301, 233);
    expect(hueSaturationValue(image)).to.deep.equal(image);
  });

  it('leaves gray as it is unless a hue is given', () => {
    const gray = imageOf('gray8', 1, 1, [90]);
    expect(colorsOf(hueSaturationValue(gray, { saturation: 30 }))).to.deep.equal([90, 90, 90]);
    expect(colorsOf(hueSaturationValue(gray, { saturation: 30, hue: 0 }))).to.deep.equal([
      90, 63, 63,
    ]);
  });
});
