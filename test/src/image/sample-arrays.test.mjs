import { expect } from 'chai';
import { getSamples, putSamples, sampleWindow } from '#engine';
import { expectError } from '../../support/errors.mjs';
import { imageOf, samplesOf } from '../../support/images.mjs';

const ROW = { left: 0, top: 0, width: 2, height: 1 };
const twoPixels = () => imageOf('rgb48', 2, 1, [1, 2, 3, 400, 500, 600]);

describe("the caller's own array", () => {
  it('is filled from its offset, and left as it was elsewhere', () => {
    const target = [9, 9, 9, 9];
    expect(getSamples(twoPixels(), ROW, 1, { target, offset: 1 })).to.equal(target);
    expect(target).to.deep.equal([9, 2, 500, 9]);
  });

  it('takes a window, of one channel or of all', () => {
    const window = { ...ROW, left: 1 };
    const target = new Float32Array(7);
    const options = { border: 'wrap', target, offset: 1 };
    expect(sampleWindow(twoPixels(), window, options)).to.equal(target);
    expect([...target]).to.deep.equal([0, 400, 500, 600, 1, 2, 3]);
    sampleWindow(twoPixels(), window, { ...options, channel: 2, offset: 0 });
    expect([...target]).to.deep.equal([600, 3, 500, 600, 1, 2, 3]);
  });

  it('is read from its offset, whatever it holds elsewhere', () => {
    const image = twoPixels();
    putSamples(image, ROW, [-1, 7, 8, NaN], 2, { offset: 1 });
    expect(samplesOf(image)).to.deep.equal([1, 2, 7, 400, 500, 8]);
  });

  it('is refused when it is too short or too narrow', () => {
    const get = (options) => () => getSamples(twoPixels(), ROW, 0, options);
    expectError(get({ target: [0, 0], offset: 1 }), 'PW_PARAMETER', 'at least 3');
    expectError(get({ target: [0, 0], offset: -1 }), 'PW_PARAMETER', 'offset');
    expectError(get({ target: new Uint8Array(2) }), 'PW_PARAMETER', 'up to 65535');
    expectError(() => putSamples(twoPixels(), ROW, [1, 2], 0, { offset: 1 }), 'PW_PARAMETER');
  });
});

describe("a user's own border rule", () => {
  it('is asked for columns and rows, and gives the constant with -1', () => {
    const image = imageOf('gray8', 2, 1, [1, 2]);
    const border = (position, size) => (position < 0 ? size - 1 : -1);
    const window = { left: -1, top: -1, width: 4, height: 3 };
    expect([...sampleWindow(image, window, { border, borderValue: 9 })]).to.deep.equal(
      [
        [2, 1, 2, 9],
        [2, 1, 2, 9],
        [9, 9, 9, 9],
      ].flat(),
    );
  });
});
