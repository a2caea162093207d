import { expect } from 'chai';
import fc from 'fast-check';
import { paletteMap, uniformPalette } from '#engine';
import { nearestIndex, paintRgb, rgb24Pixels } from '../../../support/colors.mjs';
import { expectError } from '../../../support/errors.mjs';
import {
  anyImage,
  colorsOf,
  forAll,
  noiseImage,
  randomSource,
  withSettings,
} from '../../../support/images.mjs';
import { inGroups } from '../../../support/pixels.mjs';

const dot = noiseImage('rgb24', 1, 1);
const entriesOf = (palette) => paletteMap(dot, { palette }).palette.toString('hex').match(/.{6}/g);

function expectNearest(image, colors) {
  const wanted = Buffer.from(rgb24Pixels(image).map((pixel) => nearestIndex(colors, pixel)));
  for (const simd of [true, false]) {
    const result = withSettings({ simd }, () => paletteMap(image, { palette: 'custom', colors }));
    expect(result.data).to.deep.equal(wanted);
    expect(inGroups(result.palette, 3)).to.deep.equal(colors);
  }
}

describe('palette-map', () => {
  it('takes the nearest entry, and the lowest index on a tie', () => {
    // Coarse steps make ties and repeated entries common; a narrow range crowds the entries into few cells.
    const spread = fc.constantFrom([256, 1], [8, 32], [4, 2], [12, 1]);
    const size = fc.integer({ min: 1, max: 256 });
    forAll(
      [anyImage({ maxSide: 24 }), spread, size, fc.nat()],
      (image, [levels, step], length, seed) => {
        const random = randomSource(seed);
        expectNearest(
          image,
          Array.from({ length }, () => [0, 1, 2].map(() => random(levels) * step)),
        );
      },
      60,
    );
  });

  it('is exact for every colour among crowded entries, across several bands', () => {
    const random = randomSource(7);
    const colors = Array.from({ length: 40 }, () => [0, 1, 2].map(() => 2 * random(14)));
    expectNearest(
      paintRgb(1024, 32, (x, y) => [x >> 5, x & 31, y]),
      colors,
    );
  });

  it('has the e-paper palettes in the order of the panels', () => {
    expect(entriesOf('epaper-bwr').join(' ')).to.equal('000000 ffffff ff0000');
    expect(entriesOf('epaper-bwy').join(' ')).to.equal('000000 ffffff ffff00');
    expect(entriesOf('epaper-7').join(' ')).to.equal(
      '000000 ffffff 00ff00 0000ff ff0000 ffff00 ff8000',
    );
    expect(entriesOf('epaper-6').join(' ')).to.equal('000000 ffffff ffff00 ff0000 0000ff 00ff00');
  });

  it('orders the web-safe colours with blue fastest, and uses them by default', () => {
    const entries = entriesOf(undefined);
    expect(entries).to.have.length(216);
    expect([1, 6, 36, 215].map((index) => entries[index]).join(' ')).to.equal(
      '000033 003300 330000 ffffff',
    );
  });

  it("orders Palm's 256 colours as its system palette does", () => {
    const entries = entriesOf('palm-256');
    expect(entries).to.have.length(256);
    expect(
      [0, 1, 6, 18, 108, 214, 215, 225, 226, 230].map((index) => entries[index]).join(' '),
    ).to.equal('ffffff ffccff ffffcc ccffff ffff66 003300 111111 c0c0c0 800000 000000');
  });

  it('needs colors for a custom palette', () => {
    expectError(() => paletteMap(dot, { palette: 'custom' }), 'PW_PARAMETER', 'colors must be');
  });
});

describe('uniform-palette', () => {
  it('joins the top bits into the index, and spreads the levels over 0..255', () => {
    const count = fc.integer({ min: 1, max: 6 });
    const anyBits = fc.tuple(count, count, count).filter(([r, g, b]) => r + g + b <= 8);
    forAll(
      [anyImage({ maxSide: 20 }), anyBits],
      (image, bits) => {
        const [redBits, greenBits, blueBits] = bits;
        const result = uniformPalette(image, { redBits, greenBits, blueBits });
        const levels = rgb24Pixels(image).map((pixel) => pixel.map((v, c) => v >> (8 - bits[c])));
        expect([...result.data]).to.deep.equal(
          levels.map(([r, g, b]) => (r * 2 ** greenBits + g) * 2 ** blueBits + b),
        );
        expect(colorsOf(result)).to.deep.equal(
          levels.flatMap((pixel) =>
            pixel.map((q, c) => Math.floor((255 * q) / (2 ** bits[c] - 1))),
          ),
        );
      },
      40,
    );
  });

  it('uses 3, 3 and 2 bits by default', () => {
    const image = paintRgb(3, 1, (x) => [0, 1, 2].map((c) => (c === x ? 255 : 0)));
    expect([...uniformPalette(image).data]).to.deep.equal([0b11100000, 0b00011100, 0b00000011]);
  });

  it('refuses more than 8 bits in all', () => {
    expectError(() => uniformPalette(dot, { blueBits: 3 }), 'PW_PARAMETER', 'at most 8, got 9');
  });
});
