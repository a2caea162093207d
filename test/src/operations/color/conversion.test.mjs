import { expect } from 'chai';
import {
  autoColorType,
  reduceGray,
  reduceRgb,
  rgbToGray,
  toGray16,
  toGray8,
  toPaletted8,
  toRgb24,
  toRgb48,
} from '#engine';
import { lumaValues, rgbPixels } from '../../../support/colors.mjs';
import { expectError } from '../../../support/errors.mjs';
import {
  alphaOf,
  anyImage,
  colorsOf,
  forAll,
  imageOf,
  isWide,
  noiseImage,
  samplesOf,
  TYPES,
} from '../../../support/images.mjs';
import { itKeepsTheContract } from '../../../support/operation-contract.mjs';
import { expectClose, paint, inGroups } from '../../../support/pixels.mjs';

function atDepthOf(type, image, samples) {
  if (isWide(type) === isWide(image.type)) return samples;
  return samples?.map((v) => (isWide(type) ? 257 * v : Math.round(v / 257)));
}

for (const [type, convert] of Object.entries({
  gray8: toGray8,
  gray16: toGray16,
  rgb24: toRgb24,
  rgb48: toRgb48,
})) {
  describe(`to-${type}`, () => {
    itKeepsTheContract(convert);

    it('changes the channels, then the depth of the samples and the alpha', () => {
      forAll([anyImage({ maxSide: 20 })], (image) => {
        const samples = type.startsWith('gray') ? lumaValues(image) : rgbPixels(image).flat();
        const expected = imageOf(type, image.width, image.height, atDepthOf(type, image, samples), {
          alpha: atDepthOf(type, image, alphaOf(image)),
        });
        expect(convert(image)).to.deep.equal(expected);
      });
    });
  });
}

describe('narrowing', () => {
  it('rounds each of the 65536 values', () => {
    const all = [...Array(65536).keys()];
    expectClose(
      samplesOf(toGray8(imageOf('gray16', 256, 256, all))),
      all.map((v) => Math.round(v / 257)),
      0,
    );
  });
});

describe('rgb-to-gray', () => {
  const weights = { redWeight: 0.2126, greenWeight: 0.7152, blueWeight: 0.0722 };
  itKeepsTheContract(rgbToGray, () => weights);

  it('is exact for every 8-bit colour with the default weights', () => {
    const image = imageOf(
      'rgb24',
      256,
      256,
      paint(256, 256, (green, red) => [red, green, 0]),
    );
    let wrong = 0;
    for (let blue = 0; blue < 256; blue++) {
      for (let i = 2; i < image.data.length; i += 3) image.data[i] = blue;
      const { data } = rgbToGray(image);
      for (let i = 0; i < data.length; i++)
        if (data[i] !== Math.floor((30 * (i >> 8) + 59 * (i & 255) + 11 * blue + 50) / 100))
          wrong++;
    }
    expect(wrong).to.equal(0);
  });

  it('takes other weights', () => {
    forAll([anyImage({ types: ['paletted8', 'rgb24', 'rgb48'], maxSide: 20 })], (image) => {
      const pixels = rgbPixels(image);
      expectClose(
        samplesOf(rgbToGray(image, weights)),
        pixels.map(([r, g, b]) => 0.2126 * r + 0.7152 * g + 0.0722 * b),
        0.52,
      );
      expectClose(
        samplesOf(rgbToGray(image, { redWeight: 1, greenWeight: 0, blueWeight: 0 })),
        pixels.map(([r]) => r),
        0,
      );
    });
  });

  it('passes gray and bilevel images through', () => {
    forAll([anyImage({ types: ['bilevel', 'gray8', 'gray16'] })], (image) =>
      expect(rgbToGray(image, weights)).to.deep.equal(image),
    );
  });

  it('refuses weights that add up to more than 1', () => {
    expectError(
      () => rgbToGray(noiseImage('rgb24', 1, 1), { redWeight: 0.31 }),
      'PW_PARAMETER',
      'at most 1, got 1.01',
    );
  });
});

describe('to-paletted8', () => {
  const types = ['bilevel', 'gray8', 'gray16', 'paletted8'];
  itKeepsTheContract(toPaletted8, undefined, { types, hasKernel: false });

  it('indexes grays by their value', () => {
    forAll([anyImage({ types })], (image) =>
      expect(toRgb24(toPaletted8(image))).to.deep.equal(toRgb24(image)),
    );
    expect([...toPaletted8(noiseImage('bilevel', 1, 1)).palette]).to.deep.equal([
      0, 0, 0, 255, 255, 255,
    ]);
    expect(toPaletted8(noiseImage('gray16', 1, 1)).palette).to.have.length(768);
  });

  it('lists the colours in use, sorted', () => {
    forAll(
      [anyImage({ types: ['paletted8'] })],
      (image) => {
        const result = toPaletted8(toRgb48(image));
        const hex = (samples) =>
          inGroups(samples, 3).map((rgb) => Buffer.from(rgb).toString('hex'));
        expect(hex([...result.palette])).to.deep.equal([...new Set(hex(colorsOf(image)))].sort());
        expect(toRgb24(result)).to.deep.equal(toRgb24(image));
      },
      40,
    );
  });

  it('takes 256 colours, and refuses 257', () => {
    const withColors = (count) =>
      imageOf(
        'rgb24',
        count,
        1,
        paint(count, 1, (x) => [x >> 8, 0, x & 255]),
      );
    expect(toPaletted8(withColors(256)).palette).to.deep.equal(withColors(256).data);
    expectError(() => toPaletted8(withColors(257)), 'PW_INPUT', 'pw-median-cut');
  });
});

describe('reduce-rgb', () => {
  itKeepsTheContract(reduceRgb, () => ({ bits: 3 }));

  it('spreads the top bits over the range of the result', () => {
    const wide = imageOf('rgb48', 1, 1, [0x3fff, 0x4000, 0xffff]);
    expect(reduceRgb(wide, { bits: 2 })).to.deep.equal(imageOf('rgb24', 1, 1, [0, 85, 255]));
    expect(reduceRgb(wide, { bits: 9 })).to.deep.equal(
      imageOf('rgb48', 1, 1, [16287, 16415, 65535]),
    );
  });

  it('refuses as many bits as the image has', () => {
    expectError(
      () => reduceRgb(noiseImage('gray8', 1, 1), { bits: 8 }),
      'PW_PARAMETER',
      'from 1 to 7',
    );
  });
});

describe('reduce-gray', () => {
  itKeepsTheContract(reduceGray, () => ({ bits: 2 }));

  it('keeps the depth, but gives a bilevel image for one bit', () => {
    const wide = imageOf('gray16', 2, 1, [0x7fff, 0x8000]);
    expect(reduceGray(wide, { bits: 2 })).to.deep.equal(imageOf('gray16', 2, 1, [21845, 43690]));
    expect(reduceGray(wide, { bits: 1 })).to.deep.equal(imageOf('bilevel', 2, 1, [0, 1]));
  });
});

describe('auto-color-type', () => {
  itKeepsTheContract(autoColorType);

  it('finds the smallest type again after the largest', () => {
    for (const type of TYPES) {
      const largest = toRgb48(noiseImage(type, 20, 20, { alpha: true }));
      const smallest = autoColorType(largest);
      expect(smallest.type).to.equal(type);
      expect(toRgb48(smallest)).to.deep.equal(largest);
    }
  });

  it('looks only at the palette entries in use', () => {
    const palette = [
      [255, 0, 0],
      [255, 255, 255],
    ];
    expect(autoColorType(imageOf('paletted8', 1, 1, [1], { palette }))).to.deep.equal(
      imageOf('bilevel', 1, 1, [1]),
    );
  });

  it('keeps 16 bits that only the alpha needs', () => {
    expect(autoColorType(imageOf('rgb48', 1, 1, [0, 0, 0], { alpha: [300] })).type).to.equal(
      'gray16',
    );
  });

  it('only reports the type when it is not to convert', () => {
    const image = imageOf('rgb24', 1, 1, [5, 5, 5]);
    const reports = [];
    expect(
      autoColorType(image, { convert: false }, { onReport: (...report) => reports.push(report) }),
    ).to.deep.equal(image);
    expect(reports).to.deep.equal([['analysis.autoColorType', 'gray8']]);
  });
});
