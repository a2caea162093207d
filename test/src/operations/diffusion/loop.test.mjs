import { expect } from 'chai';
import {
  customDiffusion,
  defineDiffusionFilter,
  isotropicDiffusion,
  packRgb,
  param,
  winnerTakeAll,
} from '#engine';
import { expectError } from '../../../support/errors.mjs';
import { imageOf, noiseImage, samplesOf } from '../../../support/images.mjs';

const filterWith = (hooks) =>
  defineDiffusionFilter({ id: 'trial', summary: 'A trial.', start: () => hooks });

function reportOf(filter, image, params) {
  const reports = {};
  filter(image, params, { onReport: (property, value) => (reports[property] = value) });
  return reports.diffusion;
}

describe('defineDiffusionFilter', () => {
  it('computes each iteration from the whole previous one, and repeats the edges', () => {
    const shift = filterWith({ channel: (ij, width, initial, current) => current[ij - width - 1] });
    const image = imageOf('gray8', 4, 3, [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12]);
    expect(samplesOf(shift(image, { iterations: 2 }))).to.deep.equal([
      1, 1, 1, 2, 1, 1, 1, 2, 1, 1, 1, 2,
    ]);
  });

  it('gives a step its parameters, the initial planes and the current ones', () => {
    const grow = defineDiffusionFilter({
      id: 'grow',
      summary: 'Adds a share of the input.',
      params: { share: param.number({ default: 0.5, help: 'How much.' }) },
      start: ({ share }) => ({
        channel: (ij, width, initial, current) => current[ij] + share * initial[ij],
      }),
    });
    expect(samplesOf(grow(imageOf('rgb24', 1, 1, [1, 10, 200]), { iterations: 3 }))).to.deep.equal([
      3, 25, 255,
    ]);
  });

  it('lets perChannel choose between a pixel and a channel function', () => {
    const filter = filterWith({
      channel: () => 7,
      pixel: (ij, width, red0, green0, blue0, red, green, blue) =>
        packRgb(green[ij], blue[ij], red0[ij]),
    });
    const image = imageOf('rgb24', 1, 1, [1, 2, 3]);
    expect(samplesOf(filter(image, { iterations: 2 }))).to.deep.equal([3, 1, 1]);
    expect(samplesOf(filter(image, { perChannel: true }))).to.deep.equal([7, 7, 7]);
  });

  it('works on the 0..255 scale at 16 bits, unless given a conversion', () => {
    const image = imageOf('gray16', 2, 1, [0, 1000]);
    const channel = (ij, width, initial) => initial[ij] + 1;
    expect(samplesOf(filterWith({ channel })(image))).to.deep.equal([257, 1257]);
    const conversion = { toFloat: (sample) => sample / 10, toSample: (value) => value * 10 };
    expect(samplesOf(filterWith({ channel, conversion })(image))).to.deep.equal([10, 1010]);
  });

  it('keeps the input in the border while iterating, and paints it at the end', () => {
    const fromLeft = filterWith({ channel: (ij, width, initial, current) => current[ij - 1] });
    const image = imageOf('gray16', 3, 3, [0, 0, 0, 500, 0, 0, 0, 0, 0]);
    const result = fromLeft(image, { borderSize: 1, borderColor: '#f00' });
    const red = 77 * 257;
    expect(samplesOf(result)).to.deep.equal([red, red, red, red, 500, red, red, red, red]);
  });

  it('shows `more` each result, and stops when it says so', () => {
    const seen = [];
    const filter = filterWith({
      channel: (ij, width, initial, current) => current[ij] + 0.5,
      more: (iteration, result, width, height) =>
        seen.push([iteration, [...result], width, height]) < 2,
    });
    const report = reportOf(filter, imageOf('rgb24', 2, 1, [1, 2, 3, 4, 5, 6]));
    expect(report).to.deep.equal({ iterations: 2, converged: false });
    expect(seen).to.deep.equal([
      [1, [1.5, 2.5, 3.5, 4.5, 5.5, 6.5], 2, 1],
      [2, [2, 3, 4, 5, 6, 7], 2, 1],
    ]);
  });

  it('stops once the change is within the tolerance', () => {
    const halve = filterWith({ channel: (ij, width, initial, current) => current[ij] / 2 });
    const image = imageOf('gray8', 5, 1, Array(5).fill(64));
    expect(reportOf(halve, image, { tolerance: 4 })).to.deep.equal({
      iterations: 4,
      converged: true,
    });
    expect(reportOf(winnerTakeAll, image)).to.deep.equal({ iterations: 1, converged: true });
  });

  it('refuses hooks with no step', () => {
    expectError(() => filterWith({})(noiseImage('gray8', 1, 1)), 'PW_PARAMETER', 'got neither');
  });
});

describe('custom-diffusion', () => {
  for (const perChannel of [false, true]) {
    it(`starts from a sample that takes the mean of five, with perChannel ${perChannel}`, () => {
      for (const image of [noiseImage('rgb24', 7, 5), noiseImage('gray8', 7, 5)]) {
        const moreCode = customDiffusion.params.moreCode.sample;
        const result = customDiffusion(image, { perChannel, moreCode, iterations: 1 });
        expect(result).to.deep.equal(isotropicDiffusion(image, { rate: 0.2, iterations: 1 }));
      }
    });
  }

  it('shares a state between its two codes, for one image only', () => {
    const counting = {
      code: 'state.calls = (state.calls ?? 0) + 1; return state.calls * 0x010101;',
      moreCode: 'return state.calls < 6;',
    };
    const image = noiseImage('gray8', 2, 1);
    for (let round = 0; round < 2; round++)
      expect(samplesOf(customDiffusion(image, counting))).to.deep.equal([5, 6]);
  });

  it('names a result that is no number, and the pixel', () => {
    const image = noiseImage('rgb24', 3, 3);
    for (const perChannel of [false, true]) {
      for (const code of [
        'return;',
        'return "7";',
        'return {};',
        'return 1e300;',
        'return 1n;',
        'async () => 1',
      ])
        expectError(
          () => customDiffusion(image, { code, perChannel }),
          'PW_PARAMETER',
          /must return .* at \(0, 0\)/,
        );
    }
    const farAway = { code: 'return packRgb(red[ij - 5 * width], 0, 0);' };
    expectError(() => customDiffusion(image, farAway), 'PW_PARAMETER', 'borderSize');
    expectError(
      () => customDiffusion(image, { moreCode: 'iteration < 3' }),
      'PW_PARAMETER',
      'true or false, got nothing',
    );
  });
});
