// What holds alike for the formats whose pixels we code ourselves.
import { expect } from 'chai';
import { codecNamed } from '#src/codecs/registry';
import { samplesFor } from '../../fuzz/samples.mjs';
import { expectCropsLikeWhole, load, save } from '../../support/codec-files.mjs';
import { expectError } from '../../support/errors.mjs';
import {
  alphaOf,
  anyImage,
  colorsOf,
  forAll,
  imageOf,
  noiseImage,
  samplesOf,
} from '../../support/images.mjs';

const WRITTEN = ['bmp', 'gif', 'iff', 'palm', 'pnm', 'ras'];
const KEPT_TYPES = {
  bmp: ['bilevel', 'gray8', 'paletted8', 'rgb24'],
  gif: ['paletted8'],
  iff: ['bilevel', 'gray8', 'paletted8', 'rgb24'],
  palm: ['bilevel', 'gray8', 'paletted8'],
  pnm: ['bilevel', 'gray8', 'gray16', 'rgb24', 'rgb48'],
  ras: ['bilevel', 'gray8', 'paletted8', 'rgb24'],
};

describe('simple formats', () => {
  for (const format of WRITTEN) {
    it(`${format} keeps ${KEPT_TYPES[format].join(', ')} as they are`, () => {
      forAll(
        [anyImage({ types: KEPT_TYPES[format], alpha: false })],
        (image) => {
          const loaded = load(save(format, image));
          expect([loaded.type, loaded.width]).to.deep.equal([image.type, image.width]);
          expect(loaded.data.equals(image.data)).to.equal(true);
          expect(colorsOf(loaded)).to.deep.equal(colorsOf(image));
        },
        40,
      );
    });

    it(`${format} saves any image, and leaves it unchanged`, () => {
      forAll(
        [anyImage({ maxSide: 20 })],
        (image) => {
          const planes = () => [samplesOf(image), alphaOf(image), colorsOf(image)];
          const before = planes();
          expect(load(save(format, image))).to.include({
            width: image.width,
            height: image.height,
          });
          expect(planes()).to.deep.equal(before);
        },
        40,
      );
    });
  }

  for (const format of [...WRITTEN, 'pcd']) {
    it(`${format} loads a rectangle as it is in the whole picture`, async () => {
      for (const { bytes } of await samplesFor(codecNamed(format))) expectCropsLikeWhole(bytes);
    });
  }

  for (const format of ['bmp', 'gif', 'iff', 'palm', 'pnm']) {
    it(`${format} keeps which pixels are transparent`, () => {
      for (const type of ['bilevel', 'gray8', 'paletted8', 'rgb24']) {
        const alpha = Buffer.alloc(60 * 40, Buffer.of(255, 255, 0));
        const { alpha: loaded } = load(save(format, { ...noiseImage(type, 60, 40), alpha }));
        expect(loaded.equals(alpha), type).to.equal(true);
      }
    });
  }

  for (const [format, params] of [
    ['iff'],
    ['ras'],
    ['pnm', { pam: 'never' }],
    ['pnm', { ascii: true }],
  ]) {
    it(`${format} ${JSON.stringify(params ?? {})} lays soft alpha on the background`, () => {
      const image = imageOf('gray8', 2, 1, [100, 100], { alpha: [0, 51] });
      const loaded = load(save(format, image, { ...params, background: '#ff0000' }));
      expect(samplesOf(loaded)).to.deep.equal([255, 0, 0, 224, 20, 20]);
    });
  }

  for (const format of ['gif', 'iff', 'palm']) {
    it(`${format} refuses a side that its header cannot hold`, () => {
      expectError(() => save(format, noiseImage('gray8', 65536, 1)), 'PW_UNSUPPORTED', '65536×1');
    });
  }
});
