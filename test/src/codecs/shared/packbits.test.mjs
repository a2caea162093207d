import { expect } from 'chai';
import fc from 'fast-check';
import { maxPackedBytes, packBits, unpackBits } from '#src/codecs/shared/packbits';
import { forAll } from '../../../support/images.mjs';

const hex = (text) => Buffer.from(text.replaceAll(' ', ''), 'hex');

// The example of Apple's Technical Note 1023.
const PLAIN = hex('aaaaaa 80002a aaaaaaaa 80002a22 aaaaaaaaaaaaaaaaaaaa');
const PACKED = hex('feaa 0280002a fdaa 0380002a22 f7aa');

describe('PackBits', () => {
  it("packs and unpacks Apple's example", () => {
    const packed = Buffer.alloc(maxPackedBytes(PLAIN.length));
    expect(packed.subarray(0, packBits(PLAIN, packed))).to.deep.equal(PACKED);
    const plain = Buffer.alloc(PLAIN.length);
    expect(unpackBits(PACKED, plain)).to.equal(PLAIN.length);
    expect(plain).to.deep.equal(PLAIN);
  });

  it('skips the control byte 128 and stops at the end of the target', () => {
    const plain = Buffer.alloc(4);
    expect(unpackBits(hex('80 8107 0009'), plain.subarray(0, 3))).to.equal(3);
    expect(plain).to.deep.equal(hex('07070700'));
  });

  it('tells how much there was of data that is cut short', () => {
    expect(unpackBits(hex('05 0102'), Buffer.alloc(6))).to.equal(2);
  });

  it('gives back any row, from no more than the stated bytes', () => {
    const runs = fc.array(fc.tuple(fc.nat(255), fc.constantFrom(1, 1, 1, 2, 3, 127, 129)), {
      maxLength: 300,
      size: 'max',
    });
    forAll([runs], (list) => {
      const row = Buffer.concat(list.map(([value, length]) => Buffer.alloc(length, value)));
      const [packed, back] = [Buffer.alloc(maxPackedBytes(row.length)), Buffer.alloc(row.length)];
      const end = packBits(row, packed);
      expect(end).to.be.at.most(packed.length);
      unpackBits(packed.subarray(0, end), back);
      expect(back.equals(row)).to.equal(true);
    });
  });
});
