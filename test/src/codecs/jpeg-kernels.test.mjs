import { expect } from 'chai';
import fc from 'fast-check';
import jpegJs from 'jpeg-js';
import { create, crop, decode, resample, run, stopWorkers } from '#engine';
import { fittedTable } from '#src/codecs/jpeg/codes';
import { decodeJpeg } from '#src/codecs/jpeg/decode';
import { readHeader } from '#src/codecs/jpeg/header';
import { codecNamed } from '#src/codecs/registry';
import { saveImages } from '#src/codecs/save';
import { FILTER_NAMES } from '#src/operations/geometry/internal/resampling/filters';
import { samples } from '../../fuzz/builders/jpeg.mjs';
import { fuzzJpegKernels } from '../../fuzz/jpeg-kernels.mjs';
import {
  anyImage,
  expectSimdEqualsPlain,
  expectSimdEqualsPlainForAll,
  forAll,
  imageOf,
  noiseImage,
  withSettings,
} from '../../support/images.mjs';
import {
  exifSegment,
  expectMeanError,
  psnr,
  replaceJfif,
  smoothImage,
} from '../../support/jpeg.mjs';
import { photo } from '../../support/scenes.mjs';

const save = (image, options) => saveImages(codecNamed('jpeg'), [image], options).bytes;

function decodePart(bytes, plan) {
  const header = readHeader(bytes);
  const region = { left: 0, top: 0, width: header.width, height: header.height };
  return decodeJpeg(bytes, header, { region, maxReduction: 1, ...plan });
}

function drawn(width, height, colorAt) {
  const places = Array.from({ length: width * height }, (_, i) => i);
  const colors = places.flatMap((i) => colorAt(i % width, Math.floor(i / width)));
  return imageOf('rgb24', width, height, colors);
}

describe('the JPEG kernels', () => {
  after(stopWorkers);

  describe('decoding', () => {
    const files = Object.entries({ ...samples, ours: save(noiseImage('rgb24', 35, 21)) });

    it('agrees with jpeg-js on each kind of file', () => {
      for (const [name, bytes] of files) {
        // jpeg-js does not smooth the inks of this one.
        const meanError = name === 'ycck.jpg' ? 6 : 1;
        const plain = withSettings({ simd: false }, () => decodePart(bytes).image);
        expectMeanError(decodePart(bytes).image, plain, meanError);
      }
    });

    it('gives a rectangle alone as it lies in the whole picture, at every reduction', () => {
      const stretch = (side) => fc.uniqueArray(fc.nat(side), { minLength: 2, maxLength: 2 });
      const choices = [fc.constantFrom(...files), fc.constantFrom(1, 2, 4, 8)];
      const check = ([, bytes], maxReduction, xs, ys) => {
        const [left, top] = [Math.min(...xs), Math.min(...ys)];
        const region = { left, top, width: Math.max(...xs) - left, height: Math.max(...ys) - top };
        const plan = { maxReduction, isRoughEnough: true };
        const { image, origin, reduction } = decodePart(bytes, { ...plan, region });
        const [x, y] = [left, top].map((start) => Math.floor(start / maxReduction));
        const [right, bottom] = [xs, ys].map((ends) => Math.ceil(Math.max(...ends) / maxReduction));
        const area = { left: x, top: y, width: right - x, height: bottom - y };
        expect([reduction, ...origin]).to.deep.equal([1, x, y].map((each) => each * maxReduction));
        expectMeanError(image, crop(decodePart(bytes, plan).image, area), 0);
      };
      forAll([...choices, stretch(35), stretch(21)], check, 400);
    });

    it('gives the brightness alone where the file stores it', () => {
      const bytes = save(smoothImage('rgb24', 40, 24));
      const { data } = jpegJs.decode(bytes);
      const luma = Array.from({ length: 40 * 24 }, (_, i) =>
        Math.round(0.299 * data[4 * i] + 0.587 * data[4 * i + 1] + 0.114 * data[4 * i + 2]),
      );
      const plan = { isLumaEnough: true };
      expectMeanError(decodePart(bytes, plan).image, imageOf('gray8', 40, 24, luma), 1);
      for (const name of ['rgb.jpg', 'ycck.jpg'])
        expect(decodePart(samples[name], plan).image.type).to.equal('rgb24');
    });

    it('notices missing data below the rectangle that it is asked for', () => {
      const whole = save(noiseImage('rgb24', 64, 64));
      const spoilt = Buffer.concat([whole.subarray(0, -30), whole.subarray(-2)]);
      const region = { left: 0, top: 0, width: 4, height: 4 };
      expect(() => decodePart(spoilt, { region })).to.throw('cut short');
    });

    it('leaves a lost restart interval gray, and goes on after it', () => {
      // Each interval of this file is 16×8 pixels, three to a row.
      const whole = samples['restarts.jpg'];
      const [start, end] = [0xd2, 0xd3].map((code) => whole.indexOf(Buffer.of(255, code)));
      const spoilt = Buffer.concat([whole.subarray(0, start), whole.subarray(end)]);
      expect(() => decodePart(spoilt)).to.throw('cut short');
      const { image, truncated } = decodePart(spoilt, { keepTruncated: true });
      expect(truncated).to.equal(true);
      const lost = crop(image, { left: 0, top: 8, width: 15, height: 8 });
      expect([...new Set(lost.data)]).to.deep.equal([128]);
      const after = { left: 17, top: 8, width: 18, height: 13 };
      expectMeanError(crop(image, after), crop(decodePart(whole).image, after), 0);
    });

    it('hands the inks of a CMYK file to its colour profile, with and without SIMD', () => {
      const cyan = (inks, rgb, { inverted }) =>
        rgb.forEach((_, i) => (rgb[i] = inks[4 * Math.floor(i / 3)] ^ (inverted ? 255 : 0)));
      const load = () => decodePart(samples['ycck.jpg'], { convertInks: cyan }).image;
      expectMeanError(load(), withSettings({ simd: false }, load), 6);
      // Brown coffee has little cyan.
      expect(load().data.reduce((sum, ink) => sum + ink) / (3 * 35 * 21)).to.be.below(20);
    });

    it('stays inside its memory on spoilt files, and shows nothing that was there before', async () => {
      const { loaded, findings } = await fuzzJpegKernels(1000, 1);
      expect(findings.map(({ fault }) => fault)).to.deep.equal([]);
      expect(loaded).to.be.above(500);
    });
  });

  describe('scaling from a reduced decode', () => {
    const [width, height] = [403, 301];
    const pictures = {
      'a photo': () => photo('coffee', width, height),
      'the test pattern': () => create(undefined, { pattern: 'test', width, height }),
      'thin lines': () => drawn(width, height, (x, y) => Array(3).fill(x % 23 && y % 19 ? 255 : 0)),
      'coloured print': () =>
        drawn(width, height, (x, y) =>
          y % 20 < 12 && (x * x + y) % 7 < 2 ? [0, 0, 255] : [255, 255, 0],
        ),
      'squares that fill whole blocks': () =>
        drawn(width, height, (x, y) => Array(3).fill((x ^ y) & 16 ? 255 : 0)),
    };
    for (const [name, make] of Object.entries(pictures)) {
      it(`reaches 40 dB against the full decode for ${name}`, async () => {
        const stored = save(make(), { quality: 85 });
        for (const [i, filter] of FILTER_NAMES.entries()) {
          const bytes = replaceJfif(stored, exifSegment(i + 2));
          const whole = await decode(bytes);
          for (const shrink of [3, 4.3, 6, 12, 25]) {
            const params = { width: Math.floor(whole.width / shrink) - 1, filter };
            const decibels = psnr(await run('resample', bytes, params), resample(whole, params));
            expect(decibels, `${filter} by ${shrink}`).to.be.at.least(40);
          }
        }
      });
    }

    it('reduces a photo as far as it may, and line art only where roughly is enough', () => {
      const [soft, sharp] = [pictures['a photo'](), pictures['thin lines']()].map((each) =>
        save(each),
      );
      expect(decodePart(soft, { maxReduction: 2 }).reduction).to.equal(2);
      expect(decodePart(sharp, { maxReduction: 2 }).reduction).to.equal(1);
      expect(decodePart(sharp, { maxReduction: 16, isRoughEnough: true }).reduction).to.equal(8);
    });
  });

  describe('encoding', () => {
    it('writes the same bytes as the plain loops', () => {
      const options = fc.record({
        quality: fc.integer({ min: 1, max: 100 }),
        progressive: fc.boolean(),
        subsampling: fc.constantFrom('4:2:0', '4:2:2', '4:4:4'),
      });
      expectSimdEqualsPlainForAll([anyImage(), options], save);
    });

    it('keeps the hardest contrasts at the highest quality', () => {
      const image = drawn(32, 16, (x, y) =>
        [x, y >> 2, (x + 1) >> 1].map((bits) => 255 * (bits & 1)),
      );
      const options = { quality: 100, subsampling: '4:4:4' };
      expectSimdEqualsPlain(() => save(image, options));
      expect(psnr(decodePart(save(image, options)).image, image)).to.be.above(48);
    });

    it('ends more blocks in a row than one code can count', () => {
      const image = { type: 'gray8', width: 1600, height: 1400, data: Buffer.alloc(2240000, 77) };
      image.data[2239999] = 255;
      const [progressive, baseline] = [true, false].map(
        (progressive) => decodePart(save(image, { progressive })).image.data,
      );
      expect(progressive.equals(baseline)).to.equal(true);
    });

    it('fits codes of at most 16 bits, and leaves the one of all ones unused', () => {
      // Each of these would get a code one bit longer than the next.
      const table = fittedTable(Uint32Array.from({ length: 30 }, (_, i) => 2 ** i));
      const counts = [...table.subarray(0, 16)];
      expect(counts.reduce((sum, count) => sum + count)).to.equal(30);
      expect(counts.reduce((sum, count, i) => sum + count * 2 ** (15 - i), 0)).to.equal(65535);
      expect(table[16]).to.equal(29);
    });
  });
});
