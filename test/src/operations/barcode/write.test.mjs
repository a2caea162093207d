import { execFileSync } from 'node:child_process';
import { expect } from 'chai';
import { barcodeRead, barcodeWrite, run, scaleReplication, stopWorkers } from '#engine';
import { expectError } from '../../../support/errors.mjs';
import { shapeOf } from '../../../support/images.mjs';
import { ROOT } from '../../../support/node-red-process.mjs';

const readBack = (content, params) => barcodeRead(barcodeWrite(content, params))[0];

describe('barcodeWrite', () => {
  after(stopWorkers);

  it('makes a QR code of 21 modules with a margin of 4, in whole pixels', () => {
    const small = barcodeWrite('gate 7', { scale: 1 });
    expect(shapeOf(small)).to.equal('29×29 bilevel');
    expect(small.data.indexOf(0)).to.equal(4 * 29 + 4);
    expect(barcodeWrite('gate 7')).to.deep.equal(
      scaleReplication(small, { width: 116, height: 116 }),
    );
    expect(shapeOf(barcodeWrite('gate 7', { quietZone: 0 }))).to.equal('84×84 bilevel');
  });

  it('draws the bars of the EAN-8 standard', () => {
    const image = barcodeWrite(7351353, { format: 'ean-8', scale: 1, height: 2 });
    const bars = '101 0111011 0111101 0110001 0011001 01010 1000010 1001110 1000010 1000100 101';
    const row = `0000000${bars.replaceAll(' ', '')}0000000`;
    expect(image.data.map((white) => 1 - white).join('')).to.equal(row + row);
  });

  it('centres the largest code that fits a width', () => {
    const image = barcodeWrite('gate 7', { width: 100 });
    expect(shapeOf(image)).to.equal('100×100 bilevel');
    expect(barcodeRead(image)[0]).to.include({ left: 18, top: 18, width: 63, height: 63 });
    expectError(() => barcodeWrite('gate 7', { width: 28 }), 'PW_PARAMETER', 'at least 29');
  });

  it('needs more modules for more error correction', () => {
    // Version 1 holds 17 bytes at the lowest level and 7 at the highest, for which they need version 3.
    const sideAt = (errorCorrection) =>
      barcodeWrite('abcdefghijklmnopq', { errorCorrection, scale: 1, quietZone: 0 }).width;
    expect(['low', 'H'].map(sideAt)).to.deep.equal([21, 29]);
  });

  it('writes each format so that it reads back', () => {
    // The reader gives every UPC number with 13 digits.
    const special = {
      EAN13: ['400-6381 33393\n', '4006381333931'],
      EAN8: ['7351353', '73513537'],
      UPCA: ['03600029145', '0036000291452'],
      UPCE: ['0425261', '0042100005264'],
      Codabar: ['A123456B', 'A123456B'],
    };
    for (const format of barcodeWrite.params.format.choices) {
      const [given, text] = special[format] ?? ['12345678', '12345678'];
      expect(readBack(given, { format })?.text, format).to.equal(text);
    }
  });

  it('keeps any text, bytes and GS1 fields', () => {
    for (const format of ['QRCode', 'DataMatrix', 'Aztec', 'PDF417'])
      for (const text of ['Grüße', '温度 21 ℃ 🌡', ' two\r\nlines ', 'a\0b'])
        expect(readBack(text, { format }).text, format).to.equal(text);
    const bytes = Buffer.from([0, 255, 128, 1, 200]);
    expect(readBack(bytes).bytes).to.deep.equal(bytes);
    expect(readBack(Buffer.from('Grüße')).text).to.equal('Grüße');
    expect(readBack('(10)AB1(17)271231', { format: 'Code128', gs1: true }).text).to.equal(
      '10AB1\x1d17271231',
    );
  });

  it('refuses what it would have to change or cannot hold', () => {
    const cases = [
      ['1234567', 'EAN13', '12 digits, or 13'],
      ['4006381333930', 'EAN13', 'check digit'],
      ['abc', 'Code39', 'capital letters'],
      ['123', 'ITF', 'an even number'],
      ['温', 'Code128', 'Code 128 cannot hold'],
      ['x'.repeat(3000), 'QRCode', 'too long'],
      ['1'.repeat(1e6), 'QRCode', 'too long'],
      [2 ** 60, 'QRCode', 'send it as text'],
      [{ door: 1 }, 'QRCode', 'JSON node'],
      ['', 'QRCode', 'expected the text'],
      [null, 'QRCode', 'expected the text'],
    ];
    for (const [content, format, text] of cases)
      expectError(() => barcodeWrite(content, { format }), 'PW_INPUT', text);
  });

  it('runs on a worker, also for a text that looks like base64', async () => {
    const image = await run('barcode-write', 'aGVsbG8gd29ybGQh');
    expect((await run('barcode-read', image))[0].text).to.equal('aGVsbG8gd29ybGQh');
  });

  it('starts the library in a fresh process at once, with no fetch', () => {
    const script = `
      globalThis.fetch = () => process.exit(3);
      const { barcodeRead, barcodeWrite } = require('./');
      process.stdout.write(barcodeRead(barcodeWrite('offline'))[0].text);`;
    expect(String(execFileSync(process.execPath, ['-e', script], { cwd: ROOT }))).to.equal(
      'offline',
    );
  });
});
