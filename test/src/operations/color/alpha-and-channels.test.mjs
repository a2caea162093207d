import { expect } from 'chai';
import { channel, copyImage, flatten, toGray16, toRgb48 } from '#engine';
import { expectError } from '../../../support/errors.mjs';
import { alphaOf, anyImage, forAll, imageOf, samplesOf } from '../../../support/images.mjs';

const photo = imageOf('rgb24', 3, 1, [10, 20, 30, 40, 50, 60, 0, 0, 0], { alpha: [255, 0, 51] });

describe('flatten', () => {
  it('mixes each pixel with white by its alpha, and leaves no alpha', () => {
    expect(flatten({ ...photo, comments: ['gate'] })).to.deep.equal(
      imageOf('rgb24', 3, 1, [10, 20, 30, 255, 255, 255, 204, 204, 204], { comments: ['gate'] }),
    );
  });

  it('makes a gray image RGB on a colour, at its own depth', () => {
    const gray = imageOf('gray16', 2, 1, [1000, 1000], { alpha: [65535, 0] });
    expect(flatten(gray, { background: '#ff0000' })).to.deep.equal(
      imageOf('rgb48', 2, 1, [1000, 1000, 1000, 65535, 0, 0]),
    );
  });

  it('passes an image with no alpha through', () => {
    forAll(
      [anyImage({ alpha: false })],
      (image) => expect(flatten(image)).to.deep.equal(image),
      20,
    );
  });

  it('refuses a background that is transparent itself', () => {
    expectError(
      () => flatten(photo, { background: '#ffffff80' }),
      'PW_PARAMETER',
      'not transparent',
    );
  });
});

describe('channel', () => {
  const mask = imageOf('bilevel', 3, 1, [1, 0, 1]);

  it('takes out each channel as gray with no alpha', () => {
    const planes = { red: [10, 40, 0], green: [20, 50, 0], blue: [30, 60, 0], alpha: [255, 0, 51] };
    for (const [name, samples] of Object.entries(planes)) {
      const expected = imageOf('gray8', 3, 1, samples);
      expect(channel(photo, { channel: name })).to.deep.equal(expected);
      expect(channel(toRgb48(photo), { channel: name })).to.deep.equal(toGray16(expected));
    }
  });

  it('looks up a palette, repeats gray, and takes no alpha as opaque', () => {
    const paletted = imageOf('paletted8', 2, 1, [1, 0], { palette: [1, 2, 3, 4, 5, 6] });
    expect(samplesOf(channel(paletted, { channel: 'blue' }))).to.deep.equal([6, 3]);
    expect(samplesOf(channel(mask, { channel: 'green' }))).to.deep.equal([255, 0, 255]);
    expect(samplesOf(channel(paletted, { channel: 'alpha' }))).to.deep.equal([255, 255]);
  });

  it('sets a colour channel, and keeps the rest and the input', () => {
    const before = copyImage(photo);
    const result = channel(photo, { mode: 'set', channel: 'green', other: mask });
    expect(samplesOf(result)).to.deep.equal([10, 255, 30, 40, 0, 60, 0, 255, 0]);
    expect(alphaOf(result)).to.deep.equal([255, 0, 51]);
    expect(photo).to.deep.equal(before);
  });

  it("sets the alpha at the image's depth, and keeps its type", () => {
    const gray = imageOf('gray16', 3, 1, [1, 2, 3]);
    expect(channel(gray, { mode: 'set', channel: 'alpha', other: mask })).to.deep.equal(
      imageOf('gray16', 3, 1, [1, 2, 3], { alpha: [65535, 0, 65535] }),
    );
  });

  it('refuses a second image of another size, or none', () => {
    const other = imageOf('gray8', 1, 1, [0]);
    expectError(() => channel(photo, { mode: 'set', other }), 'PW_PARAMETER', 'must be 3×1');
    expectError(() => channel(photo, { mode: 'set' }), 'PW_PARAMETER', 'other');
  });
});
