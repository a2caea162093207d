import { expect } from 'chai';
import { crop, decode, encode, probe, rgbToGray, run, stopWorkers } from '#engine';
import { loadImages } from '#src/codecs/load';
import { identify } from '#src/codecs/registry';
import { load, loadFile, patched, save } from '../../support/codec-files.mjs';
import {
  colorsOf,
  countKernelCalls,
  expectSimdEqualsPlain,
  maxOf,
  noiseImage,
  randomSource,
  samplesOf,
  withSettings,
} from '../../support/images.mjs';
import {
  EMBEDDERS,
  gammaCurve,
  grayProfile,
  matrixProfile,
  P3_PROFILE,
  SRGB,
  SRGB_CURVE,
  tableProfile,
  withPngChunk,
} from '../../support/profiles.mjs';
import { grayTags, tiffOf } from '../../support/tiff.mjs';

const toLight = (v) => (v <= 0.04045 ? v / 12.92 : ((v + 0.055) / 1.055) ** 2.4);
const toValue = (v) =>
  v <= 0.0031308 ? 12.92 * Math.max(v, 0) : 1.055 * Math.min(v, 1) ** (1 / 2.4) - 0.055;

/** By the two spaces' chromaticities, with no profile. */
function p3ToSrgb(image) {
  const [colors, max] = [colorsOf(image), maxOf(image.type)];
  return colors.map((_, i) => {
    const [r, g, b] = [0, 1, 2].map((c) => toLight(colors[i - (i % 3) + c] / max));
    const light = [
      1.2249 * r - 0.2249 * g,
      1.0421 * g - 0.0421 * r,
      1.0983 * b - 0.0196 * r - 0.0787 * g,
    ];
    return max * toValue(light[i % 3]);
  });
}

function expectNear(actual, expected, tolerance) {
  expect(actual).to.have.length(expected.length);
  const worst = Math.max(...actual.map((value, i) => Math.abs(value - expected[i])));
  expect(worst).to.be.at.most(tolerance);
}

const pngWith = (image, profile) => EMBEDDERS.png(save('png', image), profile);
const inkTiff = (inks, profile) =>
  tiffOf(inks, { 256: inks.length / 4, 257: 1, 258: [8, 8, 8, 8], 262: 5, 277: 4, 34675: profile });

describe('colour profiles', () => {
  after(stopWorkers);
  const photo = { ...noiseImage('rgb24', 24, 16), dpi: { x: 72, y: 72 } };

  for (const [format, embed] of Object.entries(EMBEDDERS)) {
    it(`brings Display P3 in ${format} to sRGB, unless told to ignore it`, async () => {
      const plain = await encode(photo, { format, lossless: true });
      const file = embed(plain, P3_PROFILE);
      for (const sharp of [true, false]) {
        await withSettings({ sharp }, async () => {
          const stored = await decode(plain);
          expect(await decode(file, { colorProfile: 'ignore' })).to.deep.equal(stored);
          expectNear(samplesOf(await decode(file)), p3ToSrgb(stored), 1.5);
        });
      }
      expect((await probe(file)).colorProfile).to.deep.equal({ name: 'Display P3', applied: true });
      expect((await probe(file, { colorProfile: 'ignore' })).colorProfile.applied).to.equal(false);
      expect(await probe(plain)).not.to.have.property('colorProfile');
    });
  }

  it('converts 16 bits and a palette, and keeps the type and the alpha', () => {
    for (const type of ['rgb48', 'paletted8']) {
      const image = noiseImage(type, 9, 7, { alpha: type === 'rgb48' });
      const loaded = load(pngWith(image, P3_PROFILE));
      expect([loaded.type, loaded.alpha]).to.deep.equal([type, image.alpha]);
      expectNear(colorsOf(loaded), p3ToSrgb(image), maxOf(type) / 200);
    }
  });

  it('gives the same pixels with and without SIMD', () => {
    const file = tiffOf(photo.data, {
      256: 24,
      257: 16,
      258: 8,
      262: 2,
      277: 3,
      34675: P3_PROFILE,
    });
    expectSimdEqualsPlain(() => load(file));
  });

  it('does no work on the pixels for sRGB', () => {
    const profile = matrixProfile(SRGB, SRGB_CURVE, { name: 'sRGB' });
    const file = tiffOf(photo.data, { 256: 24, 257: 16, 258: 8, 262: 2, 277: 3, 34675: profile });
    expect(countKernelCalls(() => load(file)).calls).to.equal(0);
    const { image, info } = loadFile(file);
    expect(image.data).to.deep.equal(photo.data);
    expect(info.colorProfile).to.deep.equal({ name: 'sRGB', applied: true });
  });

  it('converts gray by a gray profile, or by the grays of an RGB one', () => {
    const grays = [0, 10, 64, 128, 255];
    for (const profile of [grayProfile(gammaCurve(1.8)), matrixProfile(SRGB, gammaCurve(1.8))]) {
      const loaded = load(tiffOf(grays, { ...grayTags(5, 1), 34675: profile }));
      expectNear(
        samplesOf(loaded),
        grays.map((gray) => 255 * toValue((gray / 255) ** 1.8)),
        0.6,
      );
    }
  });

  it('takes inks through the table, from white paper to black', () => {
    for (const type of ['mft1', 'mft2']) {
      const file = inkTiff([0, 0, 0, 0, 255, 255, 255, 255, 0, 0, 0, 128], tableProfile(type, 4));
      // Half black is L* = 10 + 90 × (1 - 0.502^1.2). Then L* = 10 moves to black.
      const luminance = (lightness) => ((lightness + 16) / 116) ** 3;
      const gray = 255 * toValue((luminance(60.64) - luminance(10)) / (1 - luminance(10)));
      expectNear(samplesOf(load(file)), [255, 255, 255, 0, 0, 0, gray, gray, gray], 1.5);
      expect(samplesOf(load(file, { colorProfile: 'ignore' })).at(-1)).to.equal(127);
    }
  });

  it('reads the code points of a PNG file, and names high dynamic range as not applied', () => {
    const coded = (transfer) => withPngChunk(save('png', photo), 'cICP', 12, transfer, 0, 1);
    expectNear(samplesOf(load(coded(13))), p3ToSrgb(photo), 1);
    expect(loadFile(coded(16)).info.colorProfile.problem).to.include('high dynamic range');
  });

  it('converts what an operation decodes of a file as it converts the whole', async () => {
    const file = EMBEDDERS.jpeg(await encode(photo, { format: 'jpeg' }), P3_PROFILE);
    const [whole, area] = [await decode(file), { left: 8, top: 4, width: 9, height: 7 }];
    expect(await run('crop', file, area)).to.deep.equal(crop(whole, area));
    expect(await run('rgb-to-gray', file)).to.deep.equal(rgbToGray(whole));
  });

  for (const [problem, profile] of [
    ['damaged', P3_PROFILE.subarray(0, 300)],
    ['damaged', Buffer.from('no profile at all')],
    ['for CMYK and the picture is RGB', tableProfile('mft2', 4)],
    ['for gray and the picture is RGB', grayProfile(gammaCurve(1))],
    ['not for gray, RGB or CMYK', patched(P3_PROFILE, 16, 'Lab ')],
  ]) {
    it(`gives the stored samples and says so if the profile is ${problem}`, () => {
      const [file, warnings] = [pngWith(photo, profile), []];
      const onWarning = (text) => warnings.push(text);
      const [{ image, info }] = loadImages(identify(file), file, {}, 'one', { onWarning });
      expect(image.data).to.deep.equal(photo.data);
      expect(info.colorProfile.applied).to.equal(false);
      expect(info.colorProfile.problem).to.include(problem);
      expect(warnings.join()).to.include(problem);
    });
  }

  it('loads the picture whatever has happened to its profile', () => {
    const random = randomSource(1);
    const tables = ['mft1', 'mft2', 'mAB '].map((type) => tableProfile(type, 3));
    for (const profile of [P3_PROFILE, ...tables]) {
      for (let i = 0; i < 12; i++) {
        const spoilt = patched(
          profile,
          128 + random(Math.min(profile.length - 128, 300)),
          random(256),
        );
        expect(load(pngWith(photo, spoilt)).data).to.have.length(photo.data.length);
      }
    }
  });
});
