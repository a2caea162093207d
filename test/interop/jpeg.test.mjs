import { expect } from 'chai';
import { crop, decode, encode, toPixelImage } from '#engine';
import { expectRejection } from '../support/errors.mjs';
import { noiseImage, TYPES } from '../support/images.mjs';
import { exifSegment, onEachJpegPath, psnr, replaceJfif, smoothImage } from '../support/jpeg.mjs';
import { photo as realPhoto } from '../support/scenes.mjs';
import {
  expectDpi,
  expectSamePixels,
  pamOf,
  pictureOfPnm,
  readWithMagick,
  tool,
  writeWithMagick,
} from './tools.mjs';

const photo = smoothImage('rgb24', 93, 67);
const cjpeg = (options, image = photo) =>
  tool('cjpeg', `-quality 90 ${options}`.split(' '), tool('pamtopnm', [], pamOf(image)));
const djpeg = (file) => pictureOfPnm(tool('djpeg', ['-strict'], file));
/** What halving the chroma loses. */
const CHROMA_TOLERANCE = 12;

onEachJpegPath('JPEG that other programs read', ({ save }) => {
  for (const type of TYPES) {
    it(`holds the pixels, dpi and comment of ${type}`, async () => {
      const image = noiseImage(type, 37, 21);
      const options = {
        quality: 100,
        subsampling: '4:4:4',
        dpiX: 300,
        dpiY: 150,
        comments: 'Tür 1',
      };
      const file = await save(image, options);
      const read = readWithMagick(file, 'jpeg');
      expectSamePixels(read, image, 4.5);
      expectSamePixels(djpeg(file), image, 4.5);
      expectDpi(read.dpi, { x: 300, y: 150 });
      expect(read.comment).to.equal('Tür 1');
    });
  }

  it('has the quality, sampling and interlacing that were asked for', async () => {
    for (const [subsampling, factors] of [
      ['4:2:0', '2x2'],
      ['4:2:2', '2x1'],
      ['4:4:4', '1x1'],
    ]) {
      for (const [progressive, interlace] of [
        [false, 'None'],
        [true, 'JPEG'],
      ]) {
        const file = await save(photo, { quality: 85, subsampling, progressive });
        const format = '%Q %[jpeg:sampling-factor] %[interlace]';
        expect(String(tool('identify', ['-format', format, '-'], file))).to.equal(
          `85 ${factors},1x1,1x1 ${interlace}`,
        );
        expectSamePixels(djpeg(file), photo, CHROMA_TOLERANCE);
      }
    }
  });
});

onEachJpegPath('JPEG from other programs', ({ load, sharp, simd }) => {
  const tolerance = simd ? 0 : 4;
  const variants = [
    '-restart 1',
    '-restart 7B -sample 2x1',
    '-restart 7B -grayscale -sample 2x2',
    '-progressive -restart 1',
    '-progressive -grayscale',
    '-optimize -sample 1x2',
    '-rgb',
  ];
  for (const options of variants) {
    it(`is read whole, and is noticed when cut short, from cjpeg ${options}`, async () => {
      const file = cjpeg(options);
      expectSamePixels(await load(file), djpeg(file), tolerance);
      expectSamePixels(await load(file.subarray(0, -2)), djpeg(file), tolerance);
      const dataStart = file.indexOf(Buffer.from([255, 0xda])) + 14;
      for (let length = dataStart; length < file.length - 2; length++) {
        const isNearMarker = file
          .subarray(length - 2, length + 1)
          .some((byte, i, near) => byte === 255 && near[i + 1] > 0);
        if (!isNearMarker && length % 97 !== 0) continue;
        await expectRejection(load(file.subarray(0, length)), 'PW_DECODE', 'cut short');
        const { info } = await load(file.subarray(0, length), { truncated: 'keep' });
        expect(info.truncated, `cut at ${length}`).to.equal(true);
      }
    });
  }

  it('is read with stray and fill bytes before each restart marker', async () => {
    const file = cjpeg('-restart 2B');
    const padded = file.toString('latin1').replace(/\xff[\xd0-\xd7]/g, 'stray bytes here\xff$&');
    expectSamePixels(await load(Buffer.from(padded, 'latin1')), await load(file));
  });

  for (const options of ['-arithmetic', '-progressive -restart 7B']) {
    const isRead = sharp || (simd && options !== '-arithmetic');
    it(`is ${isRead ? 'read' : 'refused by name'} from cjpeg ${options}`, async () => {
      const file = cjpeg(options);
      if (isRead) expectSamePixels(await load(file), djpeg(file), 1);
      else await expectRejection(load(file), 'PW_UNSUPPORTED', 'without sharp');
    });
  }

  it('is converted from CMYK as ImageMagick does with no profile', async () => {
    const file = writeWithMagick(photo, 'jpeg', ['-colorspace', 'CMYK', '-quality', '95']);
    expectSamePixels(await load(file), readWithMagick(file, 'jpeg'), 4);
  });

  it('is turned as ImageMagick turns it', async () => {
    for (let orientation = 1; orientation <= 8; orientation++) {
      const file = replaceJfif(cjpeg('-sample 1x1'), exifSegment(orientation));
      const upright = pictureOfPnm(tool('convert', ['-', '-auto-orient', 'ppm:-'], file));
      expectSamePixels(await load(file), upright, 4);
    }
  });
});

describe('the JPEG kernels against libjpeg', () => {
  it('give the same pixels for every sampling, at sizes around the edges of blocks', async () => {
    const noise = noiseImage('rgb24', 67, 35);
    for (const sampling of [
      '1x1',
      '2x1',
      '1x2',
      '2x2',
      '4x1',
      '1x4',
      '4x2',
      '3x1',
      '2x2,2x1,1x2',
    ]) {
      for (const [width, height, process] of [
        [1, 1, '-optimize'],
        [4, 2, '-progressive'],
        [5, 17, '-restart 1B'],
        [32, 16, '-baseline'],
        [67, 35, '-progressive -restart 3B'],
      ]) {
        const image = crop(noise, { left: 0, top: 0, width, height });
        const file = cjpeg(`-sample ${sampling} ${process}`, image);
        expectSamePixels(await decode(file), djpeg(file), 0);
      }
    }
  });

  for (const progressive of [false, true]) {
    it(`write ${progressive ? 'progressive' : 'baseline'} files at most 2% larger at the same PSNR`, async () => {
      const image = toPixelImage(realPhoto('chelsea', 301, 203));
      const measure = (file) => {
        const data = tool('djpeg', [], file).subarray(-image.data.length);
        return { size: file.length, decibels: psnr({ ...image, data }, image) };
      };
      for (const quality of [30, 60, 80, 95]) {
        const ours = measure(await encode(image, { format: 'jpeg', quality, progressive }));
        const [low, high] = [quality - 1, quality + 1].map((each) =>
          measure(cjpeg(`-quality ${each} ${progressive ? '-progressive' : '-baseline'}`, image)),
        );
        const part = (ours.decibels - low.decibels) / (high.decibels - low.decibels);
        expect(ours.size / (low.size + part * (high.size - low.size))).to.be.at.most(1.02);
      }
    });
  }
});
