import { expect } from 'chai';
import { fromRaw, toRaw } from '#engine';
import { expectError } from '../../../support/errors.mjs';
import { imageOf, samplesOf } from '../../../support/images.mjs';

const INKS = {
  K: [0, 0, 0],
  W: [255, 255, 255],
  R: [255, 0, 0],
  Y: [255, 255, 0],
  G: [0, 255, 0],
  B: [0, 0, 255],
  O: [255, 128, 0],
  d: [85, 85, 85],
  l: [170, 170, 170],
};
const row = (inks) =>
  imageOf(
    'rgb24',
    inks.length,
    1,
    [...inks].flatMap((ink) => INKS[ink]),
  );
const hex = (image, params, options) => toRaw(image, params, options).toString('hex');

/** A white picture whose first row starts with these inks. */
function page(width, height, inks) {
  const data = Buffer.alloc(3 * width * height, 255);
  row(inks).data.copy(data);
  return { type: 'rgb24', width, height, data };
}

describe('panels', () => {
  it('gives each pixel the code of its colour, whatever the type of the image', () => {
    const params = { format: 'packed2', palette: 'epaper-bwr' };
    const reordered = imageOf('paletted8', 4, 1, [2, 0, 1, 0], {
      palette: [INKS.W, INKS.R, INKS.K],
    });
    const deep = imageOf(
      'rgb48',
      4,
      1,
      samplesOf(row('KWRW')).map((sample) => 257 * sample),
    );
    for (const image of [row('KWRW'), reordered, deep]) expect(hex(image, params)).to.equal('19');
    expect(hex(imageOf('bilevel', 4, 1, [0, 1, 1, 0]), params)).to.equal('14');
    const custom = { format: 'packed4', palette: 'custom', colors: 'red, black', codes: [9, 4] };
    expect(hex(row('KR'), custom)).to.equal('49');
  });

  it('makes gray black or white, and never a colour', () => {
    const ramp = imageOf('gray8', 256, 1, [...Array(256).keys()]);
    for (const palette of ['epaper-7', 'epaper-6', 'epaper-bwr'])
      expect(hex(ramp, { format: 'packed4', palette })).to.match(/^0+1+$/);
  });

  it('skips code 4 for Spectra 6, and warns where it would not', () => {
    expect(hex(row('KWYRBG'), { format: 'packed4', palette: 'epaper-6' })).to.equal('012356');
    const warnings = [];
    const indexed = imageOf('paletted8', 2, 1, [4, 5], {
      palette: [...'KWYRBG'].map((k) => INKS[k]),
    });
    hex(indexed, { format: 'packed4' }, { onWarning: (text) => warnings.push(text) });
    expect(warnings.join()).to.contain('Spectra 6');
  });

  it('shows the background through a paletted image, with and without a palette', () => {
    const palette = [INKS.K, INKS.W, INKS.R];
    const image = imageOf('paletted8', 2, 1, [0, 0], { palette, alpha: [255, 0] });
    for (const params of [{}, { palette: 'epaper-bwr' }]) {
      expect(hex(image, { format: 'packed4', ...params })).to.equal('01');
      expect(hex(image, { format: 'packed4', background: 'red', ...params })).to.equal('02');
    }
    const warnings = [];
    hex(
      image,
      { format: 'packed4', background: 'blue' },
      { onWarning: (text) => warnings.push(text) },
    );
    expect(warnings.join()).to.contain('does not have the background colour');
  });

  // The first bytes of each plane, worked out from the maker's driver.
  for (const [format, width, height, length, inks, ...planes] of [
    ['waveshare-1in54-v2', 200, 200, 5000, 'KW', '7fff'],
    ['waveshare-2in13-v4', 122, 250, 4000, 'KW', '7fff'],
    ['waveshare-2in9-v2', 128, 296, 4736, 'KW', '7fff'],
    ['waveshare-4in2-v2', 400, 300, 15000, 'KW', '7fff'],
    ['waveshare-7in5-v2', 800, 480, 48000, 'KW', '8000'],
    ['waveshare-4in2-v2-gray', 400, 300, 30000, 'KdlW', '1bff'],
    ['waveshare-2in13b-v4', 122, 250, 8000, 'KR', '7fff', 'bfff'],
    ['waveshare-4in2b-v2', 400, 300, 30000, 'KR', '7fff', 'bfff'],
    ['waveshare-2in9b-v4', 128, 296, 9472, 'KR', '7fff', '4000'],
    ['waveshare-7in5b-v2', 800, 480, 96000, 'KR', '7fff', '4000'],
    ['waveshare-4in37g', 512, 368, 47104, 'KWYR', '1b55'],
    ['waveshare-7in3g', 800, 480, 96000, 'KWYR', '1b55'],
    ['waveshare-4in01f', 640, 400, 128000, 'KWGBRYO', '01234561'],
    ['waveshare-5in65f', 600, 448, 134400, 'KWGBRYO', '01234561'],
    ['waveshare-7in3f', 800, 480, 192000, 'KWGBRYO', '01234561'],
    ['waveshare-4in0e', 400, 600, 120000, 'KWYRBG', '01235611'],
    ['waveshare-7in3e', 800, 480, 192000, 'KWYRBG', '01235611'],
    ['ssd1306-128x64', 128, 64, 1024, 'KW', 'feff'],
    ['ssd1306-128x32', 128, 32, 512, 'KW', 'feff'],
  ]) {
    it(`gives the bytes of ${format}`, () => {
      const bytes = toRaw(page(width, height, inks), { format });
      expect(bytes).to.have.length(length);
      for (const [i, start] of planes.entries())
        expect(bytes.toString('hex', (i * length) / 2).slice(0, start.length)).to.equal(start);
    });
  }

  it('turns a picture that lies the other way to the left, and refuses another size', () => {
    const format = 'waveshare-2in9-v2';
    expect(toRaw(page(296, 128, 'K'), { format }).indexOf(0x7f)).to.equal(295 * 16);
    expectError(() => toRaw(row('K'), { format }), 'PW_INPUT', '128×296 or 296×128');
  });

  it('pads each row of both planes to the stride', () => {
    expect(hex(row('KWR'), { format: 'planes1', stride: 2 })).to.equal('60002000');
  });

  it('prints black dots as GS v 0, with white padding, and cuts', () => {
    const indexed = imageOf('paletted8', 9, 1, [1, 0, 0, 0, 0, 0, 0, 0, 1], {
      palette: [INKS.W, INKS.K],
    });
    for (const image of [row('KWWWWWWWK'), indexed])
      expect(hex(image, { format: 'escpos' })).to.equal('1d763000020001008080');
    expect(hex(row('K'), { format: 'escpos', cut: true })).to.match(/801b64061d5600$/);
  });

  it('sends a long receipt in bands', () => {
    const bytes = toRaw(page(8, 1000, 'K'), { format: 'escpos' });
    expect(bytes).to.have.length(1000 + 2 * 8);
    expect([bytes.readUInt16LE(6), bytes.readUInt16LE(968 + 6)]).to.deep.equal([960, 40]);
  });
});

describe('sensor layouts', () => {
  it('ignores the fourth byte of rgbx and bgrx, and writes it as 255', () => {
    const size = { width: 1, height: 1 };
    const pixel = imageOf('rgb24', 1, 1, [1, 2, 3]);
    expect(fromRaw(Buffer.of(1, 2, 3, 0), { format: 'rgbx', ...size })).to.deep.equal(pixel);
    expect(fromRaw(Buffer.of(3, 2, 1, 9), { format: 'bgrx', ...size })).to.deep.equal(pixel);
    const clear = { ...pixel, alpha: Buffer.of(0) };
    expect(hex(clear, { format: 'bgrx', background: 'red' })).to.equal('0000ffff');
  });

  // One row of four samples, in the layouts that Video4Linux documents.
  for (const [bayerBits, bytes, values] of [
    ['10', 'ff03 0000 0102 0201', [1023, 0, 513, 258]],
    ['12', 'ff0f 0000 0108 0204', [4095, 0, 2049, 1026]],
    ['16', 'ffff 0000 0180 0240', [65535, 0, 32769, 16386]],
    ['10-packed', 'ff008040 93', [1023, 0, 513, 258]],
    ['12-packed', 'ff00 0f 8040 21', [4095, 0, 2049, 1026]],
    ['14-packed', 'ff008040 3f1008', [16383, 0, 8193, 4098]],
  ]) {
    it(`reads Bayer samples of ${bayerBits} bits, in padded rows`, () => {
      const line = Buffer.from(`${bytes} eeeeee`.replaceAll(' ', ''), 'hex');
      const params = { format: 'bayer-rggb', width: 4, height: 2, stride: line.length, bayerBits };
      const samples = samplesOf(fromRaw(Buffer.concat([line, line]), params));
      const full = 2 ** parseInt(bayerBits) - 1;
      for (const [x, value] of values.entries())
        expect(samples[3 * x + (x % 2)]).to.be.closeTo((value * 65535) / full, 1);
    });
  }

  it('refuses samples that are too large for their bits', () => {
    const params = { format: 'bayer-rggb', width: 2, height: 2, bayerBits: 10 };
    expectError(() => fromRaw(Buffer.alloc(8, 0xc0), params), 'PW_INPUT', 'set bayerBits to 16');
  });
});
