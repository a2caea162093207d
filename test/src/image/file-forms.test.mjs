import { expect } from 'chai';
import fc from 'fast-check';
import { decode, encode, fromRaw, stopWorkers } from '#engine';
import { recognizeFile } from '#src/image/input';
import { expectError } from '../../support/errors.mjs';
import { forAll, noiseImage } from '../../support/images.mjs';

const base64 = (bytes) => bytes.toString('base64');
const inPieces = (bytes, size) =>
  Array.from({ length: Math.ceil(bytes.length / size) }, (_, i) =>
    base64(bytes.subarray(i * size, (i + 1) * size)),
  );
const lines = (bytes) => inPieces(bytes, 57);

/** What other programs make of a file. */
const TEXT_FORMS = {
  base64,
  'base64 with no padding': (bytes) => bytes.toString('base64url'),
  'base64 in lines': (bytes) => `${lines(bytes).join('\r\n')}\r\n`,
  'indented lines': (bytes) => `  ${lines(bytes).join('\n  ')}`,
  'lines joined by a shell': (bytes) => lines(bytes).join(' '),
  'spaces for plus signs': (bytes) => base64(bytes).replaceAll('+', ' '),
  'lines with spaces for plus signs': (bytes) => lines(bytes).join('\n').replaceAll('+', ' '),
  'padded pieces': (bytes) => inPieces(bytes, 100).join(''),
  'padded pieces in lines': (bytes) => inPieces(bytes, 50).join('\n'),
  'a JSON string': (bytes) => JSON.stringify(lines(bytes).join('\n')).replaceAll('/', '\\/'),
  "Python's bytes": (bytes) => `b'${base64(bytes)}'\n`,
  'percent-encoded base64': (bytes) => encodeURIComponent(base64(bytes)),
  'a quoted data URL': (bytes) => `"data:image/bmp;base64,${base64(bytes)}"`,
  'a percent-encoded data URL': (bytes) => encodeURIComponent(`data:;base64,${base64(bytes)}`),
  'base64 twice': (bytes) => base64(Buffer.from(base64(bytes))),
  'a byte-order mark': (bytes) => `\ufeff${base64(bytes)}`,
  hex: (bytes) => bytes.toString('hex'),
  'a list as text': (bytes) => [...bytes].join(),
  'a Buffer as JSON': (bytes) => JSON.stringify(bytes),
};
const OTHER_FORMS = {
  latin1: (bytes) => bytes.toString('latin1'),
  'a list': (bytes) => [...bytes],
  'signed bytes': (bytes) => [...new Int8Array(bytes)],
  'a Uint8Array after JSON': (bytes) => JSON.parse(JSON.stringify(new Uint8Array(bytes))),
  'base64 in UTF-16': (bytes) => Buffer.from(`\ufeff${base64(bytes)}\r\n`, 'utf16le'),
};

describe('files in transit', () => {
  const files = [];
  before(async () => {
    for (const format of ['bmp', 'jpeg', 'png', 'gif', 'tiff', 'pnm', 'ras', 'palm'])
      for (let width = 1; width < 13; width++)
        files.push(await encode(noiseImage('rgb24', width, 5, { seed: width }), { format }));
  });
  after(stopWorkers);

  for (const [name, wrap] of Object.entries({ ...TEXT_FORMS, ...OTHER_FORMS })) {
    it(`gives back every byte from ${name}`, () => {
      for (const file of files) {
        expect(recognizeFile(wrap(file))).to.deep.equal(file);
        if (name in TEXT_FORMS) expect(recognizeFile(Buffer.from(wrap(file)))).to.deep.equal(file);
      }
    });
  }

  it('reads Windows-1252, and Latin-1 that was saved as UTF-8', () => {
    const start = Buffer.from('89504e470d0a1a0a0080ff', 'hex');
    expect(recognizeFile('‰PNG\r\n\x1a\n\0€ÿ')).to.deep.equal(start);
    expect(recognizeFile(Buffer.from(start.toString('latin1')))).to.deep.equal(start);
  });

  it('asks for a binary buffer when UTF-8 has spoilt the bytes', () => {
    for (const text of files.map(String))
      for (const form of [text, Buffer.from(text), base64(Buffer.from(text))])
        expectError(() => recognizeFile(form), 'PW_INPUT', 'binary buffer');
  });

  it('refuses base64 with an unknown character, or with characters missing', () => {
    const text = base64(files[5]);
    for (const stray of ['*', '.', '%', 'é', '\\']) {
      const damaged = `${text.slice(0, 100)}${stray}_${text.slice(100)}`;
      expectError(() => recognizeFile(damaged), 'PW_INPUT', /damaged.*at position 100/);
      expectError(() => recognizeFile(`data:;base64,${damaged}`), 'PW_INPUT', 'damaged');
    }
    expectError(() => recognizeFile(text.slice(0, 101)), 'PW_INPUT', 'missing');
  });

  it('leaves files that are text as they are', async () => {
    const pbm = 'P1\n4 2\n0 1 0 1\n1 0 1 0\n';
    for (const form of [pbm, Buffer.from(pbm)])
      expect([...(await decode(form)).data]).to.deep.equal([1, 0, 1, 0, 0, 1, 0, 1]);
    const svg = `<svg><text>21 ℃ ${'é'.repeat(5000)}</text></svg>`;
    const urls = [svg, encodeURIComponent(svg)].map((body) => `data:image/svg+xml;utf8,${body}`);
    for (const form of [svg, ...urls]) expect(String(recognizeFile(form))).to.equal(svg);
  });

  it('does not take words, paths or addresses for base64', () => {
    const texts = ['Internal Server Error', '/home/pi/photos/latest', '/srv/camOne/IMG_7x.jpg'];
    for (const text of [...texts, 'http://camera/snapShot', '404 page not found']) {
      expect(recognizeFile(text), text).to.equal(undefined);
      expect(String(recognizeFile(Buffer.from(text)))).to.equal(text);
    }
  });

  it('finds a raw frame by its length, in whatever form it came', () => {
    const params = { format: 'gray8', width: 6, height: 4 };
    const frames = (max) => fc.uint8Array({ minLength: 24, maxLength: 24, max }).map(Buffer.from);
    const expectFrame = (form, frame) => expect(fromRaw(form, params).data).to.deep.equal(frame);
    forAll([frames(127)], (dark) => expectFrame(dark.toString(), dark));
    forAll([frames(255)], (frame) => {
      for (const form of [frame.toString('latin1'), [...frame], Buffer.from(base64(frame))])
        expectFrame(form, frame);
    });
    for (const text of ['0123456789abcdef01234567', 'é'.repeat(12)])
      expectFrame(text, Buffer.from(text));
    expectError(() => fromRaw('\ufffd'.repeat(24), params), 'PW_INPUT', 'binary buffer');
  });
});
