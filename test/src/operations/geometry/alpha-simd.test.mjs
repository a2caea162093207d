import fc from 'fast-check';
import { resample, rotate, shear } from '#engine';
import { FILTER_NAMES } from '#src/operations/geometry/internal/resampling/filters';
import {
  anyImage,
  expectSimdEqualsPlain,
  expectSimdEqualsPlainForAll,
  noiseImage,
} from '../../../support/images.mjs';

/** Faint and clear areas are where the division by alpha is most sensitive. */
function withFaintAreas(image) {
  const alpha = Buffer.from(image.alpha).map(
    (value, i) => [value, value & 1, 0, 255][(i >> 3) & 3],
  );
  return { ...image, alpha };
}

const imagesOf = (types) => anyImage({ types, alpha: true }).map(withFaintAreas);

describe('geometry on images with alpha gives the same pixels with SIMD as without', () => {
  it('for resample', () => {
    const side = fc.integer({ min: 1, max: 70 });
    const filter = fc.constantFrom(...FILTER_NAMES);
    const fit = fc.constantFrom('fill', 'inside', 'cover');
    const params = fc.record({ width: side, height: side, filter, fit });
    expectSimdEqualsPlainForAll([imagesOf(), params], resample, 300);
  });

  it('for rotate', () => {
    const background = fc.constantFrom('#000', '#00000000', '#20406080');
    const params = fc.record({
      angle: fc.integer({ min: -400, max: 400 }),
      grow: fc.boolean(),
      background,
    });
    expectSimdEqualsPlainForAll([imagesOf(['gray8', 'rgb24', 'paletted8']), params], rotate, 200);
  });

  it('for shear', () => {
    const params = fc.record({ angle: fc.integer({ min: -80, max: 80 }) });
    expectSimdEqualsPlainForAll([imagesOf(), params], shear, 200);
  });

  it('where the work is split into windows and tiles', () => {
    const image = withFaintAreas(noiseImage('rgb24', 1001, 200, { alpha: true }));
    expectSimdEqualsPlain(() => resample(image, { width: 300, height: 41, filter: 'lanczos3' }));
    expectSimdEqualsPlain(() => resample(image, { width: 90, height: 900 }));
    expectSimdEqualsPlain(() => rotate(image, { angle: 3, grow: true, background: '#1238' }));
  });
});
