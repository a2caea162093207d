import { deflateSync } from 'node:zlib';
import { expect } from 'chai';
import { toDirect } from '#src/image/convert';
import { be16, be32, bytesOf, load, save } from '../../support/codec-files.mjs';
import { expectError } from '../../support/errors.mjs';
import { alphaOf, anyImage, forAll, noiseImage, samplesOf } from '../../support/images.mjs';

const hex = (text) => Buffer.from(text.replaceAll(' ', ''), 'hex');
const section = (bytes) => Buffer.concat([be32(bytes.length), bytes]);
const resource = (id, data) => bytesOf('8BIM', be16(id, 0), section(hex(data)));

/** A file of one row. `layers` is the layer count, as hex. */
function psdOf(data, options) {
  const { width = 1, channels = 1, depth = 8, mode = 1, compression = 0 } = options;
  const { colorData = hex(''), resources = [], layers } = options;
  return bytesOf(
    '8BPS',
    be16(1, 0, 0, 0, channels),
    be32(1, width),
    be16(depth, mode),
    section(colorData),
    section(bytesOf(resources)),
    section(layers ? section(hex(layers)) : hex('')),
    be16(compression),
    data,
  );
}

describe('loading PSD', () => {
  it("takes Photoshop's white out of transparent pixels", () => {
    // 100 at an alpha of 0.2, laid on white.
    const image = load(psdOf([224, 51], { channels: 2, layers: 'fffe' }));
    expect([samplesOf(image), alphaOf(image)]).to.deep.equal([[100], [51]]);
  });

  it('keeps colours that cannot have been laid on white', () => {
    const image = load(psdOf([224, 10, 51, 51], { width: 2, channels: 2, layers: 'fffe' }));
    expect(samplesOf(image)).to.deep.equal([224, 10]);
  });

  it('does not take a saved selection for transparency', () => {
    for (const options of [{ layers: '0002' }, { resources: [resource(1006, '0141')] }])
      expect(load(psdOf([224, 51], { channels: 2, ...options }))).not.to.have.property('alpha');
  });

  it('hides the transparent index of an indexed file', () => {
    const indexed = { width: 2, mode: 2, colorData: Buffer.alloc(768) };
    const image = load(psdOf([3, 4], { ...indexed, resources: [resource(1047, '0004')] }));
    expect(alphaOf(image)).to.deep.equal([255, 0]);
  });

  it('reads ZIP, and ZIP with prediction at 16 and 32 bits', () => {
    const samples = (data, options) =>
      samplesOf(load(psdOf(deflateSync(hex(data)), { width: 2, compression: 3, ...options })));
    expect(samples('0102', { compression: 2 })).to.deep.equal([1, 2]);
    expect(samples('00ff 0002', { depth: 16 })).to.deep.equal([255, 257]);
    // 1 and 0.5 are 3f800000 and 3f000000.
    expect(samples('3f00 4180 0000 0000', { depth: 32 })).to.deep.equal([65535, 32768]);
  });

  it('converts Lab from D50', () => {
    // White, and sRGB's red: L 54.3, a 80.8, b 69.9.
    const rgb = samplesOf(
      load(psdOf([255, 138, 128, 209, 128, 198], { width: 2, channels: 3, mode: 9 })),
    );
    [255, 255, 255, 255, 0, 0].forEach((value, i) => expect(rgb[i]).to.be.closeTo(value, 2));
  });

  it('refuses by name what it would misread', () => {
    expectError(() => load(psdOf([0], { mode: 7 })), 'PW_UNSUPPORTED', 'multichannel');
    const blank = psdOf([255], { resources: [resource(1057, '00000001 0000')] });
    expectError(() => load(blank), 'PW_UNSUPPORTED', 'Maximize Compatibility');
  });

  it('refuses pixel data that is short, or inflates past the picture', () => {
    const short = psdOf(hex('0002 ff00'), { width: 3, compression: 1 });
    expectError(() => load(short), 'PW_DECODE', 'ends inside the pixel data');
    const bomb = psdOf(deflateSync(Buffer.alloc(1e5)), { compression: 2 });
    expectError(() => load(bomb), 'PW_DECODE', 'inflates past');
  });
});

describe('saving PSD', () => {
  it('keeps every type, with dpi and comments', () => {
    forAll([anyImage({ alpha: false })], (pixels) => {
      const image = { ...pixels, dpi: { x: 300, y: 72.5 }, comments: ['één', 'two'] };
      expect(load(save('psd', image))).to.deep.equal(image);
    });
  });

  it('keeps the colour of transparent pixels exactly', () => {
    forAll([anyImage({ alpha: true })], (image) => {
      expect(load(save('psd', image))).to.deep.equal(toDirect(image));
    });
  });

  it('refuses a side that the format cannot hold', () => {
    expectError(() => save('psd', noiseImage('gray8', 30001, 1)), 'PW_UNSUPPORTED', '30000');
  });
});
