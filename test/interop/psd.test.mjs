import { expect } from 'chai';
import { load, save } from '../support/codec-files.mjs';
import { noiseImage, TYPES } from '../support/images.mjs';
import {
  expectDpi,
  expectSamePixels,
  pictureOfPnm,
  readWithMagick,
  tool,
  withFile,
  writeWithMagick,
} from './tools.mjs';

describe('PSD that we write', () => {
  // Debian's ImageMagick refuses every indexed PSD, Photoshop's too.
  it('is read by ffmpeg: paletted8', () => {
    const image = noiseImage('paletted8', 181, 31);
    const output = '-pix_fmt rgb24 -c:v ppm -f image2pipe -'.split(' ');
    const ppm = withFile(save('psd', image), (path) =>
      tool('ffmpeg', ['-f', 'image2', '-c:v', 'psd', '-i', path, ...output]),
    );
    expectSamePixels(pictureOfPnm(ppm), image);
  });

  for (const type of TYPES.filter((each) => each !== 'paletted8')) {
    it(`is read by ImageMagick, with its dpi: ${type}`, () => {
      const image = { ...noiseImage(type, 181, 31), dpi: { x: 300, y: 150 } };
      const read = readWithMagick(save('psd', image), 'psd');
      expectSamePixels(read, image);
      expectDpi(read.dpi, image.dpi);
    });
  }

  for (const type of TYPES) {
    it(`has a layer with the exact colour and alpha of ${type}`, () => {
      const image = noiseImage(type, 19, 7, { alpha: true });
      expectSamePixels(readWithMagick(save('psd', image), 'psd', 1), image);
    });
  }

  it('has a merged picture that ImageMagick takes the white out of', () => {
    const image = noiseImage('rgb24', 19, 7, { alpha: true });
    image.alpha = image.alpha.map((value) => value | 128);
    expectSamePixels(readWithMagick(save('psd', image), 'psd'), image, 1.1);
  });

  it('has its comment as the caption', () => {
    const bytes = save('psd', noiseImage('rgb24', 2, 2), { comments: ['A caption'] });
    const caption = tool('identify', ['-format', '%[IPTC:2:120]', 'psd:-'], bytes);
    expect(caption.toString()).to.equal('A caption');
  });
});

describe('PSD that ImageMagick writes', () => {
  for (const format of ['psd', 'psb']) {
    for (const compression of ['none', 'rle', 'zip']) {
      for (const alpha of [false, true]) {
        it(`loads as ${format}, ${compression}, ${alpha ? 'with' : 'without'} alpha`, () => {
          for (const type of ['gray8', 'gray16', 'rgb24', 'rgb48']) {
            const image = noiseImage(type, 23, 17, { alpha });
            expectSamePixels(
              load(writeWithMagick(image, format, ['-compress', compression])),
              image,
            );
          }
        });
      }
    }
  }

  it('loads 16-bit CMYK, with its dpi', () => {
    const image = noiseImage('rgb48', 23, 17);
    const options = '-colorspace CMYK -units PixelsPerInch -density 300x150'.split(' ');
    const loaded = load(writeWithMagick(image, 'psd', options));
    expectSamePixels(loaded, image, 0.1);
    expectDpi(loaded.dpi, { x: 300, y: 150 });
  });
});
