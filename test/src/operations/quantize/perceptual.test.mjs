import { expect } from 'chai';
import { create, errorDiffusion, paletteMap, toRgb24 } from '#engine';
import { vectorOf } from '#src/operations/quantize/internal/perceptual/appearance';
import { NearestVector } from '#src/operations/quantize/internal/perceptual/nearest-vector';
import { expectError } from '../../../support/errors.mjs';
import { colorsOf, imageOf, noiseImage, randomSource } from '../../../support/images.mjs';
import { itKeepsTheContract } from '../../../support/operation-contract.mjs';
import { inGroups } from '../../../support/pixels.mjs';

const colorMatch = 'perceptual';
const map = (image, palette, more) => paletteMap(image, { palette, colorMatch, ...more });
const dither = (image, palette, more) =>
  errorDiffusion(image, { quantizer: 'palette-map', palette, colorMatch, ...more });

const flat = (color) => create(undefined, { width: 64, height: 64, color });
const pixelsOf = (image) => inGroups(colorsOf(image), 3);
const hexesOf = (image) => pixelsOf(image).map((pixel) => Buffer.from(pixel).toString('hex'));
const shareOf = (image, hex) =>
  hexesOf(image).filter((each) => each === hex).length / image.data.length;

function expectMean(image, color, tolerance) {
  const pixels = pixelsOf(image);
  color.forEach((part, c) => {
    const mean = pixels.reduce((sum, pixel) => sum + pixel[c], 0) / pixels.length;
    expect(mean, `channel ${c} of ${color}`).to.be.closeTo(part, tolerance);
  });
}

describe('perceptual colour matching', () => {
  const PANELS = ['epaper-bwr', 'epaper-bwyr', 'epaper-6', 'epaper-7'];
  const palette = 'epaper-7';

  describe('in paletteMap', () =>
    itKeepsTheContract(paletteMap, () => ({ palette, colorMatch }), { hasKernel: false }));
  describe('in errorDiffusion', () =>
    itKeepsTheContract(errorDiffusion, () => ({ quantizer: 'palette-map', palette, colorMatch }), {
      hasKernel: false,
    }));

  it('makes gray of black and white alone, even with noise and beside colours', () => {
    const random = randomSource(1);
    const image = noiseImage('rgb24', 256, 16);
    const isGrayRow = (pixel) => (pixel >> 8) % 2 === 1;
    image.data.forEach((_, i) => {
      const pixel = Math.floor(i / 3);
      if (isGrayRow(pixel)) image.data[i] = Math.min((pixel % 256) + random(5), 255);
    });
    for (const result of PANELS.flatMap((panel) => [map(image, panel), dither(image, panel)])) {
      const used = new Set(hexesOf(result).filter((_, pixel) => isGrayRow(pixel)));
      expect([...used]).to.have.members(['000000', 'ffffff']);
    }
  });

  it('maps a named colour to an ink that people would choose', () => {
    const choices = {
      cyan: ['00ff00', '0000ff'],
      magenta: ['ff0000', '0000ff'],
      navy: ['0000ff'],
      green: ['00ff00'],
      gold: ['ffff00'],
      crimson: ['ff0000'],
      gray: ['000000'],
      silver: ['ffffff'],
      ivory: ['ffffff'],
    };
    for (const [color, inks] of Object.entries(choices))
      expect(hexesOf(map(flat(color), palette))[0], color).to.be.oneOf(inks);
  });

  it("keeps the palette's own colours solid, whatever the inks and the neighbours", () => {
    const own = toRgb24(paletteMap(noiseImage('rgb24', 32, 32), { palette }));
    const mixed = { ...own, data: own.data.map((v, i) => (i % 6 < 3 ? v : 40 * (i % 6))) };
    const evenPixels = (image) => hexesOf(image).filter((_, i) => i % 2 === 0);
    for (const result of [
      map(mixed, palette),
      dither(mixed, palette),
      dither(mixed, palette, { inks: 'typical' }),
    ])
      expect(evenPixels(result)).to.deep.equal(evenPixels(own));
  });

  it('dithers cyan and magenta from the inks beside them', () => {
    for (const [color, inks] of [
      ['cyan', ['00ff00', '0000ff']],
      ['magenta', ['ff0000', '0000ff']],
    ])
      for (const ink of inks)
        expect(shareOf(dither(flat(color), 'epaper-6'), ink), color).to.be.above(0.3);
  });

  it('keeps the mean of any colour that the inks can mix', () => {
    for (const color of [
      [200, 120, 60],
      [60, 90, 140],
      [220, 210, 190],
      [100, 100, 100],
    ])
      for (const name of ['epaper-6', 'websafe'])
        expectMean(dither(flat(color), name, { serpentine: true }), color, 5);
  });

  it('aims at measured inks, and gives the colours of the palette', () => {
    // On this panel white is 200, so half red and half white looks like [200, 120, 120].
    const inkColors = ['#000000', [200, 200, 200], [114, 0, 0]];
    const seen = [(255 + (114 * 255) / 200) / 2, 128, 128].map(Math.round);
    const result = dither(flat(seen), 'epaper-bwr', { inks: 'measured', inkColors });
    expect(shareOf(result, 'ff0000')).to.be.closeTo(0.5, 0.03);
    expect(shareOf(result, 'ffffff')).to.be.closeTo(0.5, 0.03);
  });

  it('refuses inks that do not suit the palette', () => {
    const withInks = (more) => () => dither(flat('red'), 'epaper-bwr', more);
    expectError(withInks({ inks: 'typical' }), 'PW_PARAMETER', 'epaper-6');
    expectError(withInks({ inks: 'measured', inkColors: ['#000'] }), 'PW_PARAMETER', 'must be 3');
  });

  it('copes with one colour, and with equal colours', () => {
    const image = noiseImage('rgb24', 40, 40);
    for (const colors of [['red'], ['red', 'red']])
      for (const reduce of [map, dither])
        expect(shareOf(reduce(image, 'custom', { colors }), 'ff0000')).to.equal(1);
  });

  it('does not smear a white that the palette lacks into the dark area below it', () => {
    const image = imageOf(
      'gray8',
      32,
      256,
      Array(32 * 256)
        .fill(255)
        .fill(40, 32 * 224),
    );
    const result = dither(image, 'custom', { colors: ['#000000', '#c0c0c0', '#ffff00'] });
    const belowTheEdge = result.data.subarray(32 * 228, 32 * 232);
    expect(belowTheEdge.filter((index) => index === 0).length).to.be.above(64);
  });

  it('finds the same entry as a search through all of them', () => {
    const random = randomSource(2);
    const vectors = Array.from({ length: 256 }, () =>
      vectorOf(random(256), random(256), random(256)),
    );
    const nearest = new NearestVector(vectors, [...vectors.keys()]);
    for (let i = 0; i < 500; i++) {
      const wanted = [random(4000) / 10 - 70, random(600) - 300, random(600) - 300];
      const distances = vectors.map((each) => Math.hypot(...each.map((v, c) => v - wanted[c])));
      expect(nearest.indexOf(...wanted)).to.equal(distances.indexOf(Math.min(...distances)));
    }
  });

  it('is not the default', () => {
    const gray = imageOf('gray8', 1, 1, [128]);
    expect(hexesOf(paletteMap(gray, { palette }))).to.deep.equal(['ff8000']);
  });
});
