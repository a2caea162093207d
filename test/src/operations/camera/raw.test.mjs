import { expect } from 'chai';
import fc from 'fast-check';
import { fromRaw, toRaw } from '#engine';
import { expectError } from '../../../support/errors.mjs';
import {
  anyImage,
  expectSimdEqualsPlain,
  forAll,
  imageOf,
  noiseImage,
  samplesOf,
} from '../../../support/images.mjs';

const bytesOf = (image, params) => [...toRaw(image, params)];
const noise = (length, seed) => noiseImage('gray8', length, 1, { seed }).data;

describe('bare pixels', () => {
  const orange = imageOf('rgb24', 1, 1, [255, 130, 8], { alpha: [255] });
  const LAYOUTS = {
    rgb: [255, 130, 8],
    bgr: [8, 130, 255],
    rgba: [255, 130, 8, 255],
    bgra: [8, 130, 255, 255],
    rgb565be: [0xfc, 0x01],
    rgb565le: [0x01, 0xfc],
  };

  it('lays colours out as each format says, both ways', () => {
    for (const [format, bytes] of Object.entries(LAYOUTS)) {
      expect(bytesOf(orange, { format }), format).to.deep.equal(bytes);
      expect(
        samplesOf(fromRaw(Buffer.from(bytes), { format, width: 1, height: 1 })),
        format,
      ).to.deep.equal([255, 130, 8]);
    }
    expect(bytesOf(imageOf('gray16', 1, 1, [0x1234]), { format: 'gray16be' })).to.deep.equal([
      0x12, 0x34,
    ]);
  });

  it('gives back the bytes that it loaded, at any stride, for every image type', () => {
    const formats = fc.constantFrom('gray8', 'gray16le', 'gray16be', ...Object.keys(LAYOUTS));
    forAll(
      [anyImage({ maxSide: 9 }), formats, fc.integer({ min: 36, max: 41 })],
      (image, format, stride) => {
        const bytes = toRaw(image, { format, stride });
        expect(bytes).to.have.length(stride * image.height);
        const loaded = fromRaw(bytes, { format, stride, width: image.width, height: image.height });
        expect(toRaw(loaded, { format, stride })).to.deep.equal(bytes);
      },
    );
  });

  it('flattens alpha onto the background where the format has none', () => {
    expect(
      bytesOf({ ...orange, alpha: Buffer.of(0) }, { format: 'rgb', background: '#010203' }),
    ).to.deep.equal([1, 2, 3]);
  });

  it('converts YUV by the standards’ formulas', () => {
    const COEFFICIENTS = {
      bt601: [1.402, 0.344136, 0.714136, 1.772],
      bt709: [1.5748, 0.187324, 0.468124, 1.8556],
    };
    const byte = fc.nat(255);
    forAll(
      [byte, byte, byte, fc.constantFrom('bt601', 'bt709'), fc.constantFrom('full', 'limited')],
      (y, u, v, matrix, range) => {
        const [luma, scale] = range === 'full' ? [y, 1] : [((y - 16) * 255) / 219, 255 / 224];
        const [cb, cr, [a, b, c, d]] = [(u - 128) * scale, (v - 128) * scale, COEFFICIENTS[matrix]];
        const expected = [luma + a * cr, luma - b * cb - c * cr, luma + d * cb];
        for (const [format, bytes] of Object.entries({
          yuyv: [y, u, 0, v],
          uyvy: [u, y, v, 0],
          nv12: [y, u, v],
          nv21: [y, v, u],
          i420: [y, u, v],
        })) {
          const { data } = fromRaw(Buffer.from(bytes), {
            format,
            matrix,
            range,
            width: 1,
            height: 1,
          });
          expected.forEach((value, i) =>
            expect(data[i]).to.be.closeTo(Math.min(Math.max(value, 0), 255), 0.6),
          );
        }
      },
      300,
    );
  });

  it('converts YUV alike with SIMD and without, at any size and stride', () => {
    const side = fc.integer({ min: 1, max: 50 });
    forAll(
      [fc.constantFrom('yuyv', 'uyvy', 'nv12', 'nv21', 'i420'), side, side, fc.nat(5)],
      (format, width, height, padding) => {
        const isPlanar = !format.includes('y');
        const stride = (isPlanar ? width : 4 * Math.ceil(width / 2)) + padding;
        const length =
          stride * height + (isPlanar ? 2 * Math.ceil(stride / 2) * Math.ceil(height / 2) : 0);
        expectSimdEqualsPlain(() =>
          fromRaw(noise(length, width), { format, width, height, stride }),
        );
      },
    );
  });

  it('finds a flat colour in each Bayer mosaic, at the edges too', () => {
    for (const order of ['rggb', 'bggr', 'grbg', 'gbrg']) {
      const mosaic = Array.from(
        { length: 15 },
        (_, i) => ({ r: 200, g: 90, b: 10 })[order[2 * (Math.floor(i / 5) % 2) + ((i % 5) % 2)]],
      );
      const image = fromRaw(Buffer.from(mosaic), { format: `bayer-${order}`, width: 5, height: 3 });
      expect(samplesOf(image)).to.deep.equal(Array(15).fill([200, 90, 10]).flat());
    }
  });

  it('packs panel rows by bit order, inversion and codes', () => {
    const bilevel = imageOf('bilevel', 3, 2, [1, 1, 0, 0, 0, 1]);
    expect(bytesOf(bilevel, { format: 'packed1' })).to.deep.equal([0b11000000, 0b00100000]);
    expect(bytesOf(bilevel, { format: 'packed1', bitOrder: 'lsb', invert: true })).to.deep.equal([
      0b100, 0b011,
    ]);
    expect(bytesOf(imageOf('gray8', 4, 1, [0, 85, 170, 255]), { format: 'packed2' })).to.deep.equal(
      [0b00011011],
    );
    const indexed = imageOf('paletted8', 3, 1, [2, 0, 1], { palette: Array(3).fill([0, 0, 0]) });
    expect(bytesOf(indexed, { format: 'packed4', codes: [1, 5, 6] })).to.deep.equal([0x61, 0x50]);
    expectError(
      () => toRaw(indexed, { format: 'packed1' }),
      'PW_PARAMETER',
      'index 2 of the 3 colours',
    );
    expectError(
      () => toRaw(indexed, { format: 'packed4', codes: [1, 5] }),
      'PW_PARAMETER',
      'index 2',
    );
  });

  it('packs pages of eight rows with the top row in bit 0', () => {
    const column = imageOf('bilevel', 1, 10, [1, 0, 0, 0, 0, 0, 1, 0, 0, 1]);
    expect(bytesOf(column, { format: 'pages1' })).to.deep.equal([0b01000001, 0b10]);
  });

  it('names the length that it expected, and refuses absurd sizes', () => {
    const frame = { format: 'nv12', width: 320, height: 240 };
    expectError(
      () => fromRaw(Buffer.alloc(100), frame),
      'PW_INPUT',
      'must be 115200 bytes, got 100',
    );
    expectError(
      () => fromRaw(Buffer.alloc(100), { ...frame, stride: 300 }),
      'PW_PARAMETER',
      'at least the 320 bytes',
    );
    expectError(() => fromRaw(Buffer.alloc(100), { ...frame, width: 1e9 }), 'PW_LIMIT');
    expectError(() => toRaw(orange, { format: 'rgb', stride: 1e14 }), 'PW_LIMIT');
  });
});
