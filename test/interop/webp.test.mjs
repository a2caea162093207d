import { expect } from 'chai';
import { decode, encode } from '#engine';
import { noiseImage, TYPES } from '../support/images.mjs';
import { smoothImage } from '../support/jpeg.mjs';
import { expectSamePixels, pamOf, pictureOfPnm, tool, withFile } from './tools.mjs';

const dwebp = (file) => pictureOfPnm(tool('dwebp', ['-pam', '-o', '-', '--', '-'], file));

describe('WebP and other programs', () => {
  for (const type of TYPES) {
    it(`dwebp reads our lossless ${type}, with alpha and without`, async () => {
      for (const alpha of [false, true]) {
        const image = noiseImage(type, 37, 21, { alpha });
        const file = await encode(image, { format: 'webp', lossless: true, dpiX: 300 });
        expectSamePixels(dwebp(file), image, 0.5);
      }
    });
  }

  it('they read our lossy picture and its dpi', async () => {
    const image = smoothImage('rgb24', 93, 67);
    const file = await encode(image, { format: 'webp', quality: 95, dpiX: 300, dpiY: 150 });
    expectSamePixels(dwebp(file), image, 12);
    expect(withFile(file, (path) => String(tool('webpinfo', [path])))).to.contain('No error');
    const exif = withFile(file, (path) => tool('webpmux', ['-get', 'exif', path, '-o', '-']));
    const tags = withFile(exif, (path) => String(tool('tiffdump', [path])));
    expect(tags).to.match(/XResolution.*<300>\nYResolution.*<150>\nResolutionUnit.*<2>/);
  });

  it('we read what cwebp writes as dwebp does', async () => {
    const pam = pamOf(noiseImage('rgb24', 37, 21, { alpha: true }));
    for (const options of [['-lossless'], ['-q', '70']]) {
      const file = tool('cwebp', [...options, '-o', '-', '--', '-'], pam);
      expectSamePixels(await decode(file), dwebp(file));
    }
  });
});
