import { expect } from 'chai';
import fc from 'fast-check';
import { anisotropicDiffusion, isotropicDiffusion, winnerTakeAll } from '#engine';
import { expectError } from '../../../support/errors.mjs';
import { anyImage, forAll, imageOf, noiseImage, withSettings } from '../../../support/images.mjs';

function outcomeOf(filter, image, params) {
  let report;
  const result = filter(image, params, { onReport: (_, value) => (report = value) });
  return { result, report };
}

describe('iterations that go down the image together', () => {
  const loop = {
    iterations: fc.integer({ min: 1, max: 40 }),
    borderSize: fc.constantFrom(0, 0, 1, 2),
    perChannel: fc.boolean(),
  };
  const flux = { ...loop, fidelity: fc.constantFrom(0, 0.1) };
  const tallImage = fc
    .tuple(anyImage({ maxSide: 11 }), fc.integer({ min: 1, max: 90 }))
    .map(([{ type, width, alpha }, height]) => noiseImage(type, width, height, { alpha: !!alpha }));

  for (const [filter, params] of [
    [isotropicDiffusion, flux],
    [anisotropicDiffusion, flux],
    [winnerTakeAll, loop],
  ]) {
    it(`give what ${filter.id} gives one at a time`, () => {
      forAll(
        [tallImage, fc.record(params), fc.boolean()],
        (image, given, simd) => {
          const oneAtATime = { ...given, tolerance: Number.MIN_VALUE };
          const together = withSettings({ simd }, () => outcomeOf(filter, image, given));
          expect(together).to.deep.equal(outcomeOf(filter, image, oneAtATime));
        },
        40,
      );
    });
  }

  it('report the first that changed nothing, even if only the last row changed before it', () => {
    const specked = imageOf('gray8', 3, 60, [...Array(178).fill(0), 9, 0]);
    const { report } = outcomeOf(winnerTakeAll, specked);
    expect(report).to.deep.equal({ iterations: 2, converged: true });
  });

  it('report rising progress row by row, and can be aborted', () => {
    const [controller, seen] = [new AbortController(), []];
    const onProgress = (fraction) => seen.push(fraction) === 20 && controller.abort();
    const options = { signal: controller.signal, onProgress };
    const work = () => anisotropicDiffusion(noiseImage('rgb24', 9, 32), { iterations: 2 }, options);
    expectError(work, 'PW_ABORTED');
    expect(seen).to.deep.equal(Array.from({ length: 20 }, (_, row) => row / 32));
  });
});

describe('the memory of a diffusion', () => {
  const image = noiseImage('gray8', 40, 1000);
  const within = (bytesPerSample, params) =>
    withSettings({ maxJobBytes: bytesPerSample * image.data.length }, () =>
      outcomeOf(anisotropicDiffusion, image, params),
    );

  it('holds no whole plane of floats for a few iterations', () => {
    expect(within(3, { fidelity: 0.1 }).report.iterations).to.equal(10);
  });

  it('holds one for any number, or two with fidelity, beside the input and the result', () => {
    expect(within(8, { iterations: 300 }).report.iterations).to.equal(300);
    expectError(() => within(6, { iterations: 300 }), 'PW_LIMIT', 'maxJobBytes');
    expectError(() => within(8, { iterations: 300, fidelity: 0.1 }), 'PW_LIMIT', 'maxJobBytes');
  });
});
