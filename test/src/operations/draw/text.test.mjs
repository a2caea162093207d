import { copyFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect } from 'chai';
import fc from 'fast-check';
import { configure, crop } from '#engine';
import { IMAGE_TYPES } from '#src/image/pixel-image';
import { expectError } from '../../../support/errors.mjs';
import { forAll, noiseImage, samplesOf } from '../../../support/images.mjs';
import {
  darkPixels,
  drawn,
  fontPath,
  inkBounds,
  inkRuns,
  page,
  written,
} from '../../../support/ink.mjs';

const expectSame = (a, b) => expect(a.data.equals(b.data), 'the same pixels').to.equal(true);
const expectOther = (a, b) => expect(a.data.equals(b.data), 'the same pixels').to.equal(false);
const item = (fields, params) => drawn({ shapes: [{ left: 0, top: 0, ...fields }], ...params });

describe('the fonts of annotate', () => {
  let folder;
  before(() => void (folder = mkdtempSync(join(tmpdir(), 'pixelwire-'))));
  after(() => rmSync(folder, { recursive: true }));
  afterEach(() => configure());

  it('have a glyph of their own for symbols, weather signs, Hebrew and Arabic, also in bold', () => {
    const characters = [...'℉℃☀☁⛅⛈🌧🌫🌡💧❄🌙🔋±₂אשعشپ'];
    for (const bold of [false, true]) {
      const results = characters.map((text) => drawn({ text, bold }, page(40, 30)));
      expect(results.flatMap(({ warnings }) => warnings)).to.deep.equal([]);
      expect(new Set(results.map(({ image }) => image.data.toString('hex'))).size).to.equal(
        characters.length,
      );
    }
  });

  it('write bold with more ink', () => {
    const inkOf = (bold) => darkPixels(written('Hall', { bold })).length;
    expect(inkOf(true)).to.be.above(1.4 * inkOf(false));
  });

  it('name each missing character once, and no invisible one', () => {
    const { warnings } = drawn({
      text: '天天 ☀\ufe0f\u200b\n气',
      shapes: [{ left: 0, top: 0, text: '天', bold: true }],
    });
    expect(warnings).to.have.length(2);
    expect(warnings[0]).to.contain('"天" (U+5929)');
    expect(warnings[1]).to.contain('"气" (U+6C14)');
  });

  it("take the user's file first, and fall back for what it lacks", () => {
    expectSame(written('Aא', { font: fontPath('DejaVuSans-Bold') }), written('Aא', { bold: true }));
    expectSame(written('Abc 12', { font: fontPath('NotoEmoji') }), written('Abc 12'));
  });

  it('let an item choose by name, and open no path that an item names', () => {
    const path = join(folder, 'My Heavy.ttf');
    copyFileSync(fontPath('DejaVuSans-Bold'), path);
    const bold = item({ text: 'Ab', bold: true }).image;
    const font = `${fontPath('DejaVuSans')}\n"${path}"`;
    expectSame(item({ text: 'Ab', font: 'my-heavy' }, { font }).image, bold);
    expectOther(item({ text: 'Ab' }, { font }).image, bold);

    const { image, warnings } = item({ text: 'Ab', font: path });
    expectSame(image, item({ text: 'Ab' }).image);
    expect(warnings[0]).to.contain('the fonts are DejaVu Sans');

    configure({ fonts: [path] });
    expectSame(item({ text: 'Ab', font: 'My Heavy.ttf' }).image, bold);
  });

  it('read a file again when it has changed', () => {
    const font = join(folder, 'changing.ttf');
    copyFileSync(fontPath('DejaVuSans'), font);
    expectSame(written('Ab', { font }), written('Ab'));
    copyFileSync(fontPath('DejaVuSans-Bold'), font);
    expectSame(written('Ab', { font }), written('Ab', { bold: true }));
  });

  it('say what is wrong with a file', () => {
    const withBytes = (name, bytes) => {
      writeFileSync(join(folder, name), bytes);
      return () => written('a', { font: join(folder, name) });
    };
    expectError(() => written('a', { font: join(folder, 'none.ttf') }), 'PW_IO', 'no such file');
    expectError(withBytes('web.woff2', 'wOF2'), 'PW_PARAMETER', '.ttf, .otf or .ttc');
    expectError(withBytes('page.ttf', '<html>Not found</html>'), 'PW_DECODE', 'not a TrueType');
    const cut = readFileSync(fontPath('DejaVuSans')).subarray(0, 100000);
    expectError(withBytes('cut.ttf', cut), 'PW_DECODE', 'damaged');
  });
});

describe('the shaping of text', () => {
  /** The letters in this order from left to right, whatever their script. */
  const forced = (text) => written(`\u202d${text}\u202c`);

  it('writes Hebrew from right to left, with numbers and Latin words the right way round', () => {
    expectSame(written('a אבג 12 דה b'), forced('a הד 12 גבא b'));
    expectSame(written('a אב(ג)ד b'), forced('a ד(ג)בא b'));
  });

  it("joins Arabic letters, as Unicode's presentation forms show them", () => {
    expectSame(written('سلام'), written('\ufeb3\ufefc\ufee1'));
    expectSame(written('אב بيت'), written('אב \ufe91\ufef4\ufe96'));
  });

  it('starts a right-to-left paragraph at the right', () => {
    expect(inkBounds(written('שלום', { wrapWidth: 200 })).right).to.be.within(195, 200);
  });

  it('takes any string', () => {
    const text = fc.oneof(
      fc.string({ unit: 'binary' }),
      fc.string({ unit: fc.constantFrom(...'a -\nאب\u200d\u0301\u202e😀\u00ad') }),
    );
    const fit = fc.constantFrom('wrap', 'shrink', 'ellipsis');
    forAll(
      [text, fit, fc.integer({ min: 1, max: 60 }), fc.boolean()],
      (text, fit, wrapWidth, antialias) => {
        expect(written(text, { fit, wrapWidth, antialias }, page(60, 40)).width).to.equal(60);
      },
      60,
    );
  });
});

describe('the layout of text', () => {
  const LONG = 'One two three four five six seven';

  it('wraps between words, and inside a word that is too long', () => {
    expectSame(written(LONG, { wrapWidth: 150 }), written('One two three\nfour five six\nseven'));
    expectSame(written('mmmmm', { wrapWidth: 45 }), written('mm\nmm\nm'));
    expectSame(written('is 21\u00a0°C', { wrapWidth: 65 }), written('is\n21 °C'));
  });

  it('stays within its width, with its plate', () => {
    const fit = fc.constantFrom('wrap', 'shrink', 'ellipsis');
    forAll(
      [fit, fc.integer({ min: 40, max: 250 }), fc.boolean()],
      (fit, wrapWidth, antialias) => {
        const image = written(LONG, { fit, wrapWidth, antialias, left: 10, background: '#333' });
        expect(inkBounds(image).right).to.be.at.most(10 + wrapWidth);
      },
      20,
    );
  });

  it('fits to the edge of the image where it has no width', () => {
    expectSame(
      written(LONG, { fit: 'wrap', left: 150 }),
      written(LONG, { wrapWidth: 150, left: 150 }),
    );
  });

  it('ends in an ellipsis when it is too wide or has too many lines', () => {
    expectSame(written('mmmmmmm', { fit: 'ellipsis', wrapWidth: 85 }), written('mmm…'));
    expectSame(written('m\nm\nm', { maxLines: 2 }), written('m\nm…'));
    expectSame(written('m\nm\nm', { maxHeight: 55 }), written('m\nm…'));
  });

  it('shrinks to the largest size that fits, and never grows', () => {
    // An m of DejaVu Sans is 1995/2048 of the font size wide.
    const fontSize = Math.floor(100 / ((7 * 1995) / 2048));
    expectSame(
      written('mmmmmmm', { fit: 'shrink', wrapWidth: 100 }),
      written('mmmmmmm', { fontSize }),
    );
    expectSame(written('m', { fit: 'shrink', wrapWidth: 100 }), written('m'));
    const boxed = written(LONG, { fit: 'shrink', fontSize: 90, wrapWidth: 200, maxHeight: 60 });
    expect(inkRuns(boxed, 1)).to.equal(2);
    expect(inkBounds(boxed).bottom).to.be.at.most(60);
  });

  it('aligns within its width, or at its point', () => {
    const middleOf = (fields) => {
      const { left, right } = inkBounds(item({ text: 'HHH', ...fields }).image);
      return (left + right) / 2;
    };
    expect(middleOf({ left: 20, wrapWidth: 200, align: 'center' })).to.be.closeTo(120, 1);
    expect(middleOf({ left: 150, align: 'center' })).to.be.closeTo(150, 1);
    expect(inkBounds(item({ text: 'H', left: 150, align: 'right' }).image).right).to.be.within(
      147,
      150,
    );
  });

  it('spaces its lines', () => {
    const pitch = (lineSpacing) =>
      inkBounds(written('H\nH', { lineSpacing })).bottom - inkBounds(written('H')).bottom;
    expect(pitch(2)).to.equal(2 * pitch(1));
  });

  it('lines up texts with one left and no plate, at any size', () => {
    for (const antialias of [true, false])
      for (const fontSize of [12, 20, 48, 96])
        for (const text of ['H', 'T', '8'])
          expect(
            inkBounds(item({ left: 30, text, fontSize }, { antialias }).image).left,
          ).to.be.closeTo(30, Number(antialias));
  });

  it('keeps a margin on a plate', () => {
    const image = written('H', { background: '#ccc', fontSize: 40 });
    // The margin is 0.3 font sizes, and the H has a bearing of 201/2048.
    expect(inkBounds(image).left).to.equal(16);
  });
});

describe('text with no antialiasing', () => {
  const crisp = (text, params, image) => written(text, { antialias: false, ...params }, image);

  it('shows every stem, apart from its neighbours, from 8 pixels up', () => {
    for (let fontSize = 8; fontSize <= 16; fontSize++) {
      for (const bold of [false, true]) {
        const image = crisp('lIilHnmuh', { fontSize, bold });
        const { bottom } = inkBounds(image);
        const row = crop(image, {
          left: 0,
          top: bottom - Math.round(fontSize / 4),
          width: image.width,
          height: 1,
        });
        expect(inkRuns(row, 0), `${fontSize} px, bold ${bold}`).to.equal(4 + 2 + 2 + 3 + 2 + 2);
      }
    }
  });

  it('loses no character at 8 pixels', () => {
    for (const text of ".,:-_|!'°/1אوا☀")
      expect(darkPixels(crisp(text, { fontSize: 8 }, page(20, 14))), text).to.not.have.length(0);
  });

  it('keeps the type and the palette of any image, and adds one colour', () => {
    for (const type of IMAGE_TYPES) {
      const before = noiseImage(type, 60, 30);
      const after = crisp('Sa', { color: '#c03020' }, before);
      expect([after.type, after.palette]).to.deep.equal([type, before.palette]);
      const [old, now] = [samplesOf(before), samplesOf(after)];
      const channels = now.length / (60 * 30);
      expect(
        new Set(now.filter((sample, i) => sample !== old[i] && i % channels === 0)).size,
        type,
      ).to.equal(1);
    }
  });

  it('takes the nearest entry of the palette, and warns if none is near', () => {
    const palette = Buffer.from([255, 0, 0, 255, 255, 255, 0, 0, 0]);
    const image = { type: 'paletted8', width: 30, height: 30, palette, data: Buffer.alloc(900, 1) };
    const codesOf = (color) => [...new Set(crisp('H', { color }, image).data)].sort();
    expect(codesOf('#d01010')).to.deep.equal([0, 1]);
    expect(codesOf('#666')).to.deep.equal([1, 2]);
    const { warnings } = drawn({ text: 'H', color: '#00f', antialias: false }, image);
    expect(warnings[0]).to.contain('no colour like #0000ff');
  });
});
