import { expect } from 'chai';
import { sampleWindow } from '#engine';
import { expectError } from '../../support/errors.mjs';
import { imageOf } from '../../support/images.mjs';

const EXTENDED = {
  replicate: [1, 1, 1, 1, 1, 1, 2, 3, 4, 4, 4, 4],
  reflect: [4, 4, 3, 2, 1, 1, 2, 3, 4, 4, 3, 2],
  wrap: [4, 1, 2, 3, 4, 1, 2, 3, 4, 1, 2, 3],
  constant: [9, 9, 9, 9, 9, 1, 2, 3, 4, 9, 9, 9],
};

describe('the border sampler', () => {
  for (const [border, expected] of Object.entries(EXTENDED)) {
    it(`extends rows and columns by ${border}, also wholly outside`, () => {
      const sample = (width, height, window) => [
        ...sampleWindow(imageOf('gray16', width, height, [1, 2, 3, 4]), window, {
          border,
          borderValue: 9,
        }),
      ];
      expect(sample(4, 1, { left: -5, top: 0, width: 12, height: 1 })).to.deep.equal(expected);
      expect(sample(1, 4, { left: 0, top: -5, width: 1, height: 12 })).to.deep.equal(expected);
      expect(sample(4, 1, { left: -5, top: 0, width: 2, height: 1 })).to.deep.equal(
        expected.slice(0, 2),
      );
      expect(sample(4, 1, { left: 5, top: 0, width: 2, height: 1 })).to.deep.equal(
        expected.slice(10),
      );
    });
  }

  it('reads an image in shared memory, as a worker has it', () => {
    const image = imageOf('gray16', 4, 1, [1, 2, 3, 4]);
    const data = Buffer.from(new SharedArrayBuffer(8)).fill(image.data);
    const window = { left: -5, top: 0, width: 12, height: 1 };
    expect([...sampleWindow({ ...image, data }, window)]).to.deep.equal(EXTENDED.replicate);
  });

  it('refuses a wrong window, border, border value or channel', () => {
    const image = imageOf('gray8', 1, 1, [0]);
    const window = { left: 0, top: 0, width: 1, height: 1 };
    expectError(() => sampleWindow(image, { ...window, width: 0 }), 'PW_PARAMETER', 'the window');
    for (const [key, value] of Object.entries({ border: 'mirror', borderValue: 256, channel: 1 }))
      expectError(
        () => sampleWindow(image, window, { [key]: value }),
        'PW_PARAMETER',
        `${key} must`,
      );
  });

  it('gives one channel, or all interleaved', () => {
    const image = imageOf('rgb24', 2, 1, [1, 2, 3, 4, 5, 6]);
    const window = { left: 1, top: -1, width: 2, height: 1 };
    expect([...sampleWindow(image, window, { border: 'wrap' })]).to.deep.equal([4, 5, 6, 1, 2, 3]);
    expect([...sampleWindow(image, window, { border: 'wrap', channel: 1 })]).to.deep.equal([5, 2]);
  });
});
