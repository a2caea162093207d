import { expect } from 'chai';
import { loadAll, save } from '../../../support/codec-files.mjs';
import { expectError } from '../../../support/errors.mjs';
import { anyImage, colorsOf, forAll, noiseImage } from '../../../support/images.mjs';
import fc from 'fast-check';

const roundTrip = (images, params) => loadAll(save('tiff', images, params));

describe('saving TIFF', () => {
  it('keeps type, colours and alpha under every compression', () => {
    const compression = fc.constantFrom(undefined, 'none', 'packbits', 'lzw', 'deflate');
    const images = anyImage().filter(({ type, alpha }) => type !== 'bilevel' || !alpha);
    forAll([images, compression], (image, tiffCompression) => {
      const [back] = roundTrip([image], { tiffCompression });
      expect(back).to.include({ type: image.type, width: image.width, height: image.height });
      expect(colorsOf(back)).to.deep.equal(colorsOf(image));
      expect(back.alpha).to.deep.equal(image.alpha);
    });
  });

  it('keeps an image of many strips, each of which fills the LZW table', () => {
    const image = noiseImage('rgb24', 300, 200);
    expect(roundTrip([image])[0].data.equals(image.data)).to.equal(true);
  });

  it('saves a bilevel image with transparency as gray', () => {
    const image = noiseImage('bilevel', 9, 4, { alpha: true });
    const data = image.data.map((sample) => 255 * sample);
    expect(roundTrip([image])).to.deep.equal([{ ...image, type: 'gray8', data }]);
  });

  it('saves an array as pages, each with its own dpi and comments', () => {
    const pages = [
      { ...noiseImage('gray16', 3, 5), dpi: { x: 72.5, y: 300 }, comments: ['één', 'two'] },
      { ...noiseImage('bilevel', 17, 2), comments: ['two\nlines'] },
      noiseImage('rgb24', 1, 1),
    ];
    expect(roundTrip(pages)).to.deep.equal(pages);
  });

  it('refuses Group 4 for an image that it would spoil', () => {
    const image = noiseImage('gray8', 2, 2);
    expectError(
      () => save('tiff', image, { tiffCompression: 'group4' }),
      'PW_PARAMETER',
      'got gray8',
    );
  });
});
