import { runInNewContext } from 'node:vm';
import { expect } from 'chai';
import { pinnedBytes, sizeOf } from '#src/runner/size-of';

const MEGABYTE = 1e6;

describe('the weight of a value', () => {
  const forms = {
    'a Buffer': Buffer.alloc(MEGABYTE),
    'a text': 'x'.repeat(MEGABYTE),
    'an ArrayBuffer': new ArrayBuffer(MEGABYTE),
    "a Function node's ArrayBuffer": runInNewContext(`new ArrayBuffer(${MEGABYTE})`),
    'a list of numbers': Array(MEGABYTE / 8).fill(1),
    'Jimp images in a list': [{ bitmap: { data: Buffer.alloc(MEGABYTE) } }],
  };
  for (const [name, payload] of Object.entries(forms)) {
    it(`counts ${name}`, () => {
      expect(sizeOf({ payload })).to.be.closeTo(MEGABYTE, 100);
      expect(pinnedBytes({ payload })).to.be.closeTo(MEGABYTE, 100);
    });
  }

  it('is a small view alone, which yet pins all the memory that it lies in', () => {
    const view = Buffer.alloc(MEGABYTE).subarray(0, 10);
    expect([sizeOf(view), pinnedBytes(view)]).to.deep.equal([10, MEGABYTE]);
  });

  it('is finite for a circular value, whose pinned bytes are unknown', () => {
    const circular = {};
    circular.self = circular;
    expect(sizeOf(circular)).to.be.below(100);
    expect(pinnedBytes(circular)).to.equal(Infinity);
  });
});
