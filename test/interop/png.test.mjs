import { expect } from 'chai';
import { decode, encode } from '#engine';
import { noiseImage, TYPES } from '../support/images.mjs';
import {
  expectDpi,
  expectSamePixels,
  pictureOfPnm,
  readWithMagick,
  tool,
  writeWithMagick,
} from './tools.mjs';

describe('PNG and other programs', () => {
  for (const type of TYPES) {
    for (const alpha of [false, true]) {
      const image = noiseImage(type, 37, 21, { alpha });
      const name = `${type}${alpha ? ' with alpha' : ''}`;

      it(`they read our ${name}, with its dpi and comment`, async () => {
        const file = await encode(image, {
          format: 'png',
          dpiX: 300,
          dpiY: 150,
          comments: 'door 1',
        });
        const read = readWithMagick(file, 'png');
        expectSamePixels(read, image);
        expectSamePixels(pictureOfPnm(tool('pngtopam', alpha ? ['-alphapam'] : [], file)), image);
        expectDpi(read.dpi, { x: 300, y: 150 });
        expect(read.comment).to.equal('door 1');
      });

      it(`we read their ${name}, plain and interlaced`, async () => {
        for (const interlace of ['None', 'PNG']) {
          const facts = '-units PixelsPerInch -density 300x150 -set comment door'.split(' ');
          const read = await decode(
            writeWithMagick(image, 'png', ['-interlace', interlace, ...facts]),
          );
          expectSamePixels(read, image);
          expect(read).to.deep.include({ dpi: { x: 300, y: 150 }, comments: ['door'] });
        }
      });
    }
  }
});
