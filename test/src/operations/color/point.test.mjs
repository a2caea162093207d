import { expect } from 'chai';
import fc from 'fast-check';
import { brightness, contrast, equalize, gamma, invert, lookupTable, normalize } from '#engine';
import { expectError } from '../../../support/errors.mjs';
import {
  anyImage,
  colorsOf,
  forAll,
  imageOf,
  noiseImage,
  samplesOf,
} from '../../../support/images.mjs';
import { itKeepsTheContract } from '../../../support/operation-contract.mjs';
import { directOf, expectClose, round } from '../../../support/pixels.mjs';

const RAMP = [...Array(256).keys()];
const anyPercent = fc.integer({ min: -100, max: 100 });
const smallImage = anyImage({ maxSide: 12 });

/** `rule` gets a sample, the largest possible one, the setting, and all the samples of the channel. */
function itFollows(description, operation, setting, rule) {
  it(description, () => {
    forAll(
      [smallImage, setting],
      (image, value) => {
        const { samples, channels, max } = directOf(image);
        const byChannel = [0, 1, 2].map((c) => samples.filter((_, i) => i % channels === c));
        const expected = samples.map((v, i) =>
          Math.min(Math.max(rule(v, max, value, byChannel[i % channels]), 0), max),
        );
        const result = operation(image, value === undefined ? {} : { [operation.id]: value });
        expectClose(directOf(result).samples, expected, 0.5001);
        if (image.type === 'paletted8') expect(result.data).to.deep.equal(image.data);
        expect(result.alpha).to.deep.equal(image.alpha);
      },
      60,
    );
  });
}
const none = fc.constant(undefined);

describe('invert', () => {
  itKeepsTheContract(invert);
  itFollows('takes each sample from the largest', invert, none, (v, max) => max - v);

  it('keeps a bilevel image bilevel', () => {
    expect(invert(imageOf('bilevel', 2, 1, [0, 1]))).to.deep.equal(
      imageOf('bilevel', 2, 1, [1, 0]),
    );
  });
});

describe('brightness', () => {
  itKeepsTheContract(brightness, () => ({ brightness: 35 }));
  itFollows(
    'moves each sample towards white or black',
    brightness,
    anyPercent,
    (v, max, percent) => (percent < 0 ? v * (1 + percent / 100) : v + ((max - v) * percent) / 100),
  );

  it('rounds every half upwards', () => {
    const ramp = imageOf('gray8', 256, 1, RAMP);
    for (let percent = -100; percent < 0; percent++)
      expect(samplesOf(brightness(ramp, { brightness: percent }))).to.deep.equal(
        RAMP.map((v) => round((v * (100 + percent)) / 100, 255)),
      );
  });
});

describe('contrast', () => {
  itKeepsTheContract(contrast, () => ({ contrast: 40 }));
  itFollows(
    'scales the distance from the middle',
    contrast,
    anyPercent,
    (v, max, percent) =>
      max / 2 + (v - max / 2) * (percent <= 0 ? 1 + percent / 100 : 1 / (1 - percent / 100)),
  );

  it('leaves only black and white at 100', () => {
    expect(
      samplesOf(contrast(imageOf('gray8', 2, 1, [127, 128]), { contrast: 100 })),
    ).to.deep.equal([0, 255]);
  });
});

describe('gamma', () => {
  itKeepsTheContract(gamma, () => ({ gamma: 2.2 }));
  itFollows(
    'raises each sample to a power',
    gamma,
    fc.constantFrom(0.1, 0.45, 1, 2.2, 10),
    (v, max, value) => max * (v / max) ** (1 / value),
  );

  it('keeps white at the smallest gamma', () => {
    expect(
      samplesOf(gamma(imageOf('gray8', 2, 1, [254, 255]), { gamma: Number.MIN_VALUE })),
    ).to.deep.equal([0, 255]);
  });
});

describe('equalize', () => {
  itKeepsTheContract(equalize);
  itFollows('maps each sample to its rank in the channel', equalize, none, (v, max, _, all) =>
    Math.floor((max * all.filter((other) => other <= v).length) / all.length),
  );
});

describe('normalize', () => {
  itKeepsTheContract(normalize);
  itFollows('stretches each channel between its extremes', normalize, none, (v, max, _, all) => {
    const [low, high] = [Math.min(...all), Math.max(...all)];
    return low === high ? v : ((v - low) * max) / (high - low);
  });

  it('finds an extreme wherever it lies in a large image', () => {
    for (const at of [0, 47, 30001, 59999, 60002]) {
      const image = imageOf('rgb24', 20001, 1, Array(60003).fill(100).with(at, 101));
      const expected = samplesOf(image).map((v, i) => (i % 3 === at % 3 ? 255 * (v - 100) : v));
      expectClose(samplesOf(normalize(image)), expected, 0);
    }
  });

  it('pays no heed to palette entries that no pixel uses', () => {
    const palette = [
      [0, 0, 0],
      [100, 7, 20],
      [150, 7, 10],
    ];
    expect(colorsOf(normalize(imageOf('paletted8', 2, 1, [1, 2], { palette })))).to.deep.equal([
      0, 7, 255, 255, 7, 0,
    ]);
  });
});

describe('lookup-table', () => {
  const scrambled = RAMP.map((v) => (v * 37) % 256);
  itKeepsTheContract(lookupTable, () => ({ tables: scrambled }), {
    types: ['bilevel', 'gray8', 'paletted8', 'rgb24'],
  });

  it('takes one table, bare or in a list, or one for each channel', () => {
    const image = imageOf('rgb24', 1, 1, [1, 2, 3]);
    const through = (tables) => samplesOf(lookupTable(image, { tables }));
    expect(through(scrambled)).to.deep.equal([37, 74, 111]);
    expect(through(JSON.stringify([scrambled]))).to.deep.equal([37, 74, 111]);
    expect(through([RAMP, scrambled, RAMP.toReversed()])).to.deep.equal([1, 74, 252]);
  });

  it('takes tables of 65536 entries for 16 bits', () => {
    const image = noiseImage('rgb48', 5, 3);
    const table = Array.from({ length: 65536 }, (_, v) => v ^ 0x1234);
    expect(samplesOf(lookupTable(image, { tables: [table, table, table] }))).to.deep.equal(
      samplesOf(image).map((v) => v ^ 0x1234),
    );
  });

  it('names what is wrong with a table', () => {
    const refuses = (type, tables, text) =>
      expectError(() => lookupTable(noiseImage(type, 1, 1), { tables }), 'PW_PARAMETER', text);
    refuses('gray16', RAMP, 'tables must be a list of 65536 numbers');
    refuses('gray8', RAMP.with(7, 256), 'tables[7] must be a whole number from 0 to 255, got 256');
    refuses('gray8', [RAMP, RAMP, RAMP], 'one table for this gray8 image');
    refuses('rgb24', [RAMP, RAMP], 'one table, or three');
    refuses('rgb24', [RAMP, null, RAMP], 'tables[1] must be a list');
    refuses('rgb24', [RAMP, RAMP, RAMP.with(0, 0.5)], 'tables[2][0]');
  });
});
