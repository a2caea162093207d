import { expect } from 'chai';
import * as engine from '#engine';
import { Tally } from '#src/operations/barcode/internal/tally';
import { expectError } from '../../../support/errors.mjs';
import { noiseImage, randomSource } from '../../../support/images.mjs';

const { barcodeRead, barcodeWrite, composite, create, pad, toGray8 } = engine;
const EAN = '4006381333931';

const textsIn = (image, params) => barcodeRead(image, params).map(({ text }) => text);
const withMargin = (image, side = 40) =>
  pad(toGray8(image), { left: side, top: side, right: side, bottom: side, background: '#fff' });
const mapped = (image, change) => ({ ...image, data: image.data.map(change) });

function pageOf(...placed) {
  return placed.reduce(
    (page, [overlay, left, top]) => composite(page, { overlay, left, top }),
    create(undefined, { width: 480, height: 320 }),
  );
}

describe('barcodeRead', () => {
  const qr = barcodeWrite('gate 7');
  const ean = barcodeWrite(EAN, { format: 'EAN13', scale: 2 });

  it('gives the text, format, box and corners', () => {
    // 21 modules of 4 pixels, after a margin of 4 modules.
    const [code, ...others] = barcodeRead(pageOf([qr, 100, 50]));
    expect(others).to.deep.equal([]);
    expect(code).to.deep.equal({
      ...{ text: 'gate 7', format: 'QRCode', left: 116, top: 66, width: 84, height: 84 },
      points: [
        [116, 66],
        [200, 66],
        [200, 150],
        [116, 150],
      ],
    });
  });

  it('lists codes from top to bottom, and only those of the wanted formats', () => {
    const page = pageOf([qr, 20, 180], [ean, 200, 20]);
    expect(textsIn(page)).to.deep.equal([EAN, 'gate 7']);
    for (const formats of ['qr', 'QR Code', ['qr_code', 'Code 128'], 'aztec, QR', '2D', 'itf qr'])
      expect(textsIn(page, { formats }), formats).to.deep.equal(['gate 7']);
    for (const formats of ['EAN-13', 'ean', 'linear'])
      expect(textsIn(page, { formats }), formats).to.deep.equal([EAN]);
    expectError(() => textsIn(page, { formats: 'qr, zip' }), 'PW_PARAMETER', 'got "zip"');
  });

  it('reads every image type, a dim 16-bit frame, and a code on a transparent ground', () => {
    const gray = toGray8(qr);
    const dim = {
      ...engine.toGray16(qr),
      data: Buffer.from(Uint16Array.from(qr.data, (v) => 9 + 90 * v).buffer),
    };
    const clear = { ...mapped(gray, () => 0), alpha: engine.invert(gray).data };
    for (const image of [
      qr,
      engine.toPaletted8(qr),
      engine.toRgb24(qr),
      engine.toRgb48(qr),
      dim,
      clear,
    ])
      expect(textsIn(image, { effort: 'fast' }), image.type).to.deep.equal(['gate 7']);
  });

  it('leaves turned bars and inverted codes to the normal effort', () => {
    for (const image of [engine.rotate90Left(ean), engine.invert(qr)]) {
      expect(textsIn(image, { effort: 'fast' })).to.deep.equal([]);
      expect(textsIn(image)).to.have.length(1);
    }
  });

  it('finds nothing in noise or in one pixel', () => {
    for (const image of [noiseImage('gray8', 90, 70), noiseImage('rgb24', 1, 1)])
      expect(barcodeRead(image, { effort: 'thorough' })).to.deep.equal([]);
  });

  it('refuses an image that is too wide for the library, and works on afterwards', () => {
    expectError(() => barcodeRead(noiseImage('gray8', 70000, 1)), 'PW_INPUT', '65535');
    expect(textsIn(qr)).to.deep.equal(['gate 7']);
  });

  describe('thorough', () => {
    const random = randomSource(1);
    const bars = withMargin(barcodeWrite(EAN, { format: 'EAN13', scale: 3, height: 60 }));
    const damaged = {
      'out of focus': [EAN, engine.blur(bars, { sigma: 2.1 })],
      'at a slant': [EAN, engine.rotate(bars, { angle: 40, grow: true, background: '#fff' })],
      'half in shadow': [
        EAN,
        mapped(
          bars,
          (v, i) => (40 + 0.8 * v) / (1 + 5 / (1 + Math.exp((210 - (i % bars.width)) / 8))),
        ),
      ],
      'faint and noisy': ['gate 7', mapped(withMargin(qr), (v) => 110 + v / 24 + random(6))],
    };
    for (const [damage, [text, image]] of Object.entries(damaged)) {
      it(`reads a code that is ${damage}, and places it in the original`, () => {
        expect(textsIn(image)).to.deep.equal([]);
        const codes = barcodeRead(image, { effort: 'thorough' });
        expect(codes.map((code) => code.text)).to.deep.equal([text]);
        const [{ left, top, width, height }] = codes;
        expect(left + width / 2).to.be.closeTo(image.width / 2, 20);
        expect(top + height / 2).to.be.closeTo(image.height / 2, 25);
      });
    }

    it('does not outgrow the limits on a long strip', () => {
      const strip = create(undefined, { width: 40000, height: 1 });
      expect(textsIn(strip, { effort: 'thorough', formats: 'Code128' })).to.deep.equal([]);
    });

    it('goes on after an easy code if more are expected', () => {
      const page = pageOf([damaged['out of focus'][1], 10, 0], [qr, 20, 180]);
      expect(textsIn(page, { effort: 'thorough' })).to.deep.equal(['gate 7']);
      expect(textsIn(page, { effort: 'thorough', expectedCodes: 2 })).to.deep.equal([
        EAN,
        'gate 7',
      ]);
    });
  });
});

describe('the tally of sightings', () => {
  const seen = (text, lines, { top = 0, format = 'EAN13' } = {}) => ({
    ...{ text, format, lines },
    points: [
      [0, top],
      [100, top],
      [100, top + 20],
      [0, top + 20],
    ],
  });
  function believed(first, ...retries) {
    const tally = new Tally(first);
    for (const sightings of retries) tally.add(sightings);
    return tally.codes.map(({ text }) => text);
  }

  it('believes no code that only one retry saw', () => {
    const qr = seen('a', 0, { format: 'QRCode' });
    expect(believed([], [seen('a', 90)])).to.deep.equal([]);
    expect(believed([], [qr])).to.deep.equal([]);
    expect(believed([], [qr], [qr])).to.deep.equal(['a']);
  });

  it('wants bars on enough lines', () => {
    expect(believed([], [seen('a', 3)], [seen('a', 6)])).to.deep.equal([]);
    expect(believed([], [seen('a', 6)], [seen('a', 6)])).to.deep.equal(['a']);
  });

  it('believes neither of two close rivals, but both if they lie apart', () => {
    const rivals = [seen('a', 10), seen('b', 8)];
    const apart = [seen('a', 10), seen('b', 8, { top: 60 })];
    expect(believed([], rivals, rivals)).to.deep.equal([]);
    expect(believed([], apart, apart)).to.deep.equal(['a', 'b']);
  });

  it('keeps a weak first reading unless the retries outvote it', () => {
    expect(believed([seen('a', 2)], [], [])).to.deep.equal(['a']);
    expect(believed([seen('a', 2)], [seen('b', 20)], [seen('b', 20)])).to.deep.equal(['b']);
  });

  it('keeps two copies of one code', () => {
    const copies = [seen('a', 10), seen('a', 10, { top: 200 })];
    expect(believed([], copies, copies)).to.deep.equal(['a', 'a']);
  });
});
