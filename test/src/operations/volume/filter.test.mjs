import { expect } from 'chai';
import fc from 'fast-check';
import { volumeFilter } from '#engine';
import { sum } from '../../../support/colors.mjs';
import { expectError } from '../../../support/errors.mjs';
import { expectSimdEqualsPlain, forAll } from '../../../support/images.mjs';
import {
  anyVolume,
  largestDifference,
  noiseVolume,
  valuesOf,
  volumeOf,
} from '../../../support/volumes.mjs';

const clamp = (index, size) => Math.min(Math.max(index, 0), size - 1);
const span = (radius) => Array.from({ length: 2 * radius + 1 }, (_, n) => n - radius);

function byRule(volume, { borderX = 0, borderY = borderX, borderZ = borderX }, rule) {
  const { width, height, depth } = volume;
  const voxels = valuesOf(volume);
  const isInside = (index, size, border) => index >= border && index < size - border;
  return voxels.map((own, at) => {
    const [i, j, k] = [
      at % width,
      Math.floor(at / width) % height,
      Math.floor(at / width / height),
    ];
    const around = (x, y, z) =>
      voxels[clamp(i + x, width) + width * (clamp(j + y, height) + height * clamp(k + z, depth))];
    return isInside(i, width, borderX) &&
      isInside(j, height, borderY) &&
      isInside(k, depth, borderZ)
      ? rule(around)
      : own;
  });
}

const STATISTICS = {
  mean: (values) => sum(values) / values.length,
  median: (values) => values.sort((a, b) => a - b)[values.length >> 1],
  minimum: (values) => Math.min(...values),
  maximum: (values) => Math.max(...values),
};

const small = fc.constantFrom(0, 1, 2, undefined);
const borders = { borderX: fc.constantFrom(0, 0, 1), borderY: small, borderZ: small };

function expectRule(volume, params, rule) {
  const difference = largestDifference(
    valuesOf(volumeFilter(volume, params)),
    byRule(volume, params, rule),
  );
  expect(difference).to.be.below(volume.maxSample * 2e-6);
  expectSimdEqualsPlain(() => {
    const reports = [];
    const onReport = (_, report) => reports.push(report);
    return [volumeFilter(volume, { ...params, maxIterations: 2 }, { onReport }), reports];
  });
}

describe('volume-filter', () => {
  for (const [filter, statistic] of Object.entries(STATISTICS)) {
    it(`gives the ${filter} of the window, with SIMD or without`, () => {
      const radii = { radiusX: fc.nat(2), radiusY: small, radiusZ: small };
      forAll(
        [anyVolume(), fc.record({ ...radii, ...borders })],
        (volume, params) => {
          const { radiusX, radiusY = radiusX, radiusZ = radiusX } = params;
          expectRule(volume, { filter, ...params }, (around) =>
            statistic(
              span(radiusZ).flatMap((z) =>
                span(radiusY).flatMap((y) => span(radiusX).map((x) => around(x, y, z))),
              ),
            ),
          );
        },
        25,
      );
    });
  }

  it('weighs by a Gaussian that reaches four sigmas', () => {
    const bell = (sigma, n) => Math.exp(-0.5 * (n / sigma) ** 2);
    const taps = span(3).flatMap((z) =>
      span(2).flatMap((y) =>
        span(2).map((x) => [x, y, z, bell(0.5, x) * bell(0.5, y) * bell(0.7, z)]),
      ),
    );
    const total = sum(taps.map((tap) => tap[3]));
    forAll(
      [anyVolume(), fc.record(borders)],
      (volume, params) =>
        expectRule(
          volume,
          { filter: 'gaussian', sigma: 0.5, sigmaZ: 0.7, ...params },
          (around) => sum(taps.map(([x, y, z, weight]) => weight * around(x, y, z))) / total,
        ),
      15,
    );
  });

  const flows = [
    [{ filter: 'isotropic' }, () => 1],
    [{ filter: 'anisotropic', kappa: 60 }, (d) => Math.exp(-((d / 60) ** 2))],
    [{ filter: 'anisotropic', conductance: 'rational' }, (d) => 1 / (1 + (d / 20) ** 2)],
  ];
  for (const [settings, weigh] of flows) {
    it(`lets six neighbours flow in, for ${Object.values(settings).join(' ')}`, () => {
      forAll(
        [anyVolume(), fc.record(borders)],
        (volume, params) =>
          expectRule(volume, { ...settings, ...params, rate: 0.15 }, (around) => {
            const own = around(0, 0, 0);
            const gaps = [-1, 1]
              .flatMap((n) => [around(n, 0, 0), around(0, n, 0), around(0, 0, n)])
              .map((value) => value - own);
            return own + 0.15 * sum(gaps.map((gap) => gap * weigh((gap * 255) / volume.maxSample)));
          }),
        25,
      );
    });
  }

  it('feeds each iteration with the one before, and leaves its input as it was', () => {
    for (const filter of ['mean', 'median', 'isotropic']) {
      const [volume, params] = [noiseVolume(9, 5, 4), { filter, borderX: 1, borderZ: 0 }];
      const once = (input) => volumeFilter(input, params);
      const result = volumeFilter(volume, { ...params, maxIterations: 3 });
      expect(volume).to.deep.equal(noiseVolume(9, 5, 4));
      expect(result).to.deep.equal(once(once(once(volume))));
    }
  });

  it('starts custom code from samples that average along z', () => {
    const volume = noiseVolume(4, 3, 5);
    const result = volumeFilter(volume, {
      filter: 'custom',
      moreCode: volumeFilter.params.moreCode.sample,
    });
    const expected = byRule(volume, {}, (around) => sum(span(1).map((z) => around(0, 0, z))) / 3);
    expect(largestDifference(valuesOf(result), expected)).to.be.below(1e-4);
  });

  it('points to the borders when code reads outside', () => {
    const params = { filter: 'custom', code: 'return input[ijk + thick] - input[ijk];' };
    const volume = volumeOf(1, 1, 3, [1, 2, 7]);
    expectError(() => volumeFilter(volume, params), 'PW_PARAMETER', /\(0, 0, 2\).*borderZ/);
    expect(valuesOf(volumeFilter(volume, { ...params, borderZ: 1 }))).to.deep.equal([1, 5, 7]);
  });

  it('refuses voxels that are not finite, and a window too large to hold', () => {
    for (const filter of [...Object.keys(STATISTICS), 'gaussian', 'anisotropic', 'custom']) {
      const work = () => volumeFilter(volumeOf(2, 1, 1, [0, NaN]), { filter });
      expectError(work, 'PW_INPUT', 'NaN at number 1');
    }
    expectError(
      () => volumeFilter(volumeOf(5, 1, 1, [-Infinity, 0, 0, 0, 0])),
      'PW_INPUT',
      'finite',
    );
    const late = noiseVolume(50, 50, 2);
    late.data.writeFloatLE(Infinity, late.data.length - 4);
    expectError(() => volumeFilter(late, { borderX: 1 }), 'PW_INPUT', 'at number 4999');
    const huge = { filter: 'median', radiusX: 1000 };
    expectError(() => volumeFilter(noiseVolume(2, 2, 2), huge), 'PW_LIMIT', 'median');
  });
});
