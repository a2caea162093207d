import { runInNewContext } from 'node:vm';
import { expect } from 'chai';
import fc from 'fast-check';
import { Jimp } from 'jimp';
import { toPixelImage } from '#engine';
import { recognizeFile } from '#src/image/input';
import { expectError } from '../../support/errors.mjs';
import { anyImage, forAll, imageOf, noiseImage, withSettings } from '../../support/images.mjs';

describe('input forms', () => {
  const rgba = [1, 2, 3, 40, 5, 6, 7, 255];
  const split = imageOf('rgb24', 2, 1, [1, 2, 3, 5, 6, 7], { alpha: [40, 255] });

  it('takes a PixelImage as it is, and after JSON', () => {
    forAll([anyImage({ maxSide: 9 })], (plain) => {
      const image = { ...plain, dpi: { x: 72, y: 96 }, comments: ['é'] };
      expect(toPixelImage(image)).to.deep.equal(image);
      expect(toPixelImage(JSON.parse(JSON.stringify(image)))).to.deep.equal(image);
    });
  });

  it('takes a Jimp image and ImageData', () => {
    expect(
      toPixelImage(
        Jimp.fromBitmap({ width: 2, height: 1, data: Buffer.from(Uint8Array.from(rgba).buffer) }),
      ),
    ).to.deep.equal(split);
    expect(toPixelImage({ width: 2, height: 1, data: Uint8ClampedArray.from(rgba) })).to.deep.equal(
      split,
    );
  });

  it("takes typed arrays from a Function node's realm", () => {
    const data = runInNewContext(`Uint8Array.from(${JSON.stringify(rgba)})`);
    expect(toPixelImage({ width: 2, height: 1, channels: 4, data })).to.deep.equal(split);
  });

  it('takes bitmaps of 1 to 4 channels at 8 and 16 bits', () => {
    const bitmap = (channels, data) => toPixelImage({ width: 1, height: 1, channels, data });
    expect(bitmap(1, Buffer.of(9))).to.deep.equal(imageOf('gray8', 1, 1, [9]));
    expect(bitmap(2, Buffer.of(9, 8))).to.deep.equal(imageOf('gray8', 1, 1, [9], { alpha: [8] }));
    expect(bitmap(3, Uint16Array.of(1, 2, 60000))).to.deep.equal(
      imageOf('rgb48', 1, 1, [1, 2, 60000]),
    );
    expect(bitmap(4, Buffer.of(1, 2, 3, 255))).to.deep.equal(imageOf('rgb24', 1, 1, [1, 2, 3]));
  });

  it('finds the bytes of a file in every wrapping, and never takes text for a path', () => {
    const bytes = Buffer.from('fffe00112233445566778899aabbccddee', 'hex');
    const base64 = bytes.toString('base64');
    const forms = [
      new Uint8Array(bytes),
      bytes.toJSON(),
      base64,
      `${base64.slice(0, 8)}\r\n${base64.slice(8)}\n`,
      bytes.toString('base64url'),
      `data:image/png;base64,${base64}`,
      `data:image/png,${bytes.toString('hex').replace(/../g, '%$&').replace('%44', 'D')}`,
    ];
    for (const form of forms) expect(recognizeFile(form)).to.deep.equal(bytes);
    for (const text of ['/etc/hostname.png', 'http://127.0.0.1/a']) {
      expectError(() => toPixelImage(text), 'PW_INPUT', 'set filename on pw-read');
    }
  });

  it('names what is wrong with a broken image', () => {
    const gray = noiseImage('gray8', 2, 2);
    const broken = [
      [{ ...gray, data: Buffer.alloc(3) }, 'must be 4 bytes, got 3'],
      [{ ...gray, alpha: Buffer.alloc(5) }, 'the alpha of a 2×2 gray8 image'],
      [{ ...gray, width: '2' }, 'whole numbers from 1, got "2"'],
      [{ ...gray, type: 'cmyk' }, 'type must be one of'],
      [{ ...gray, dpi: 72 }, 'dpi must be {x, y}'],
      [{ ...gray, comments: 'text' }, 'list of texts'],
      [{ ...gray, type: 'paletted8' }, 'palette must be a Buffer'],
      [
        imageOf('paletted8', 2, 1, [0, 1], { palette: [[0, 0, 0]] }),
        'must be 0 to 0, got 1 at (1, 0)',
      ],
      [imageOf('bilevel', 1, 1, [255]), 'must be 0 to 1, got 255'],
      [{ width: 1, height: 1, channels: 1, data: Float32Array.of(1, 2) }, '1 samples, got 2'],
      [undefined, 'got nothing'],
    ];
    for (const [value, text] of broken) expectError(() => toPixelImage(value), 'PW_INPUT', text);
  });

  it('refuses an image over maxPixels', () => {
    withSettings({ maxPixels: 3 }, () =>
      expectError(() => toPixelImage(noiseImage('gray8', 2, 2)), 'PW_LIMIT', 'maxPixels'),
    );
  });

  it('answers anything else with an input error', () => {
    const key = fc.constantFrom('type', 'data', 'bitmap', 'info', 'rgba', 'width', 'channels');
    forAll(
      [fc.anything({ key, withBigInt: true, withNullPrototype: true })],
      (value) => expectError(() => toPixelImage(value), 'PW_INPUT'),
      1000,
    );
  });
});
