import { expect } from 'chai';
import { tensor } from '#engine';
import { expectError } from '../../../support/errors.mjs';
import { anyImage, forAll, imageOf } from '../../../support/images.mjs';

const floatsOf = ({ data }) =>
  Array.from({ length: data.length / 4 }, (_, i) => data.readFloatLE(4 * i));

describe('tensor', () => {
  const image = imageOf('rgb24', 2, 1, [10, 20, 30, 255, 0, 51]);
  const same = { width: 2, height: 1 };

  it('orders values by layout and channel order', () => {
    const bytes = (params) => tensor(image, { ...same, dtype: 'uint8', ...params });
    expect(bytes({})).to.deep.include({
      data: Buffer.of(10, 255, 20, 0, 30, 51),
      shape: [1, 3, 1, 2],
      dtype: 'uint8',
    });
    expect(bytes({ layout: 'nhwc', channelOrder: 'bgr' })).to.deep.include({
      data: Buffer.of(30, 20, 10, 51, 0, 255),
      shape: [1, 1, 2, 3],
    });
    expect(bytes({ channelOrder: 'gray' })).to.deep.include({
      data: Buffer.of(18, 82),
      shape: [1, 1, 1, 2],
    });
  });

  it('normalises floats by mean and deviation, keeping 16 bits', () => {
    const values = floatsOf(
      tensor(image, { ...same, layout: 'nhwc', mean: [0.5, 0, 0.1], deviation: 0.25 }),
    );
    [2, 0, 0.4].forEach((expected, i) => expect(values[3 + i]).to.be.closeTo(expected, 1e-6));
    expect(floatsOf(tensor(imageOf('gray16', 1, 1, [1]), { width: 1, height: 1 }))).to.deep.equal(
      Array(3).fill(Math.fround(1 / 65535)),
    );
    expectError(
      () => tensor(image, { mean: [0, 1] }),
      'PW_PARAMETER',
      'one for each of the 3 channels',
    );
  });

  it('letterboxes around the middle, and tells where the picture went', () => {
    const white = imageOf('bilevel', 4, 2, Array(8).fill(1));
    const params = { width: 2, height: 3, dtype: 'uint8', channelOrder: 'gray' };
    expect(tensor(white, params)).to.deep.include({
      data: Buffer.of(114, 114, 255, 255, 114, 114),
      scale: [0.5, 0.5],
      offset: [0, 1],
    });
    expect(tensor(white, { ...params, fit: 'stretch' })).to.deep.include({
      data: Buffer.alloc(6, 255),
      scale: [0.5, 1.5],
      offset: [0, 0],
    });
  });

  it('gives floats from 0 to 1 for every kind of image', () => {
    forAll([anyImage()], (each) => {
      const values = floatsOf(tensor(each, { width: 7, height: 5 }));
      expect(values.filter((value) => value >= 0 && value <= 1)).to.have.length(105);
    });
  });
});
