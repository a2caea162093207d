import { expect } from 'chai';
import fc from 'fast-check';
import { fewestBits, packedRowBytes, packRows, unpackRows } from '#src/image/bit-rows';

describe('bit rows', () => {
  const samples = Buffer.from([1, 2, 3, 0, 1, 3, 3, 0, 0, 2]);
  const rows = { width: 5, height: 2, bits: 2 };

  it('puts the first sample in the high bits and starts each row on a byte', () => {
    expect([...packRows(samples, rows)]).to.eql([0b01101100, 0b01000000, 0b11110000, 0b10000000]);
  });

  it('puts the first sample in the low bits when asked, and pads to the stride', () => {
    const packed = packRows(samples, { ...rows, bitOrder: 'lsb', stride: 3 });
    expect([...packed]).to.eql([0b00111001, 0b01, 0, 0b00001111, 0b10, 0]);
  });

  it('unpacks what it packs, at every depth, order and alignment', () => {
    const layouts = fc.record({
      width: fc.integer({ min: 1, max: 20 }),
      height: fc.integer({ min: 1, max: 4 }),
      bits: fc.constantFrom(1, 2, 4, 8),
      bitOrder: fc.constantFrom('msb', 'lsb'),
      alignment: fc.constantFrom(1, 2, 4),
      noise: fc.uint8Array({ minLength: 80, maxLength: 80 }),
    });
    const roundTrips = ({ alignment, noise, ...layout }) => {
      const { width, height, bits } = layout;
      const padded = { ...layout, stride: packedRowBytes(width, bits, alignment) };
      const given = Buffer.from(noise.slice(0, width * height).map((each) => each % 2 ** bits));
      expect(unpackRows(packRows(given, padded), padded)).to.eql(given);
    };
    fc.assert(fc.property(layouts, roundTrips), { seed: 1 });
  });

  it('names the fewest bits for a number of values', () => {
    expect([1, 2, 3, 4, 5, 16, 17].map(fewestBits)).to.eql([1, 1, 2, 2, 4, 4, 8]);
  });
});
