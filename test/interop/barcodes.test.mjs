// zbar and libdmtx read what we write, and we read what libdmtx writes.
import { expect } from 'chai';
import { barcodeRead, barcodeWrite, decode, encode } from '#engine';
import { tool } from './tools.mjs';

const pngOf = (text, params) => encode(barcodeWrite(text, params), { format: 'png' });
const zbar = (png) =>
  String(tool('zbarimg', ['--quiet', '--nodbus', '-Supca.enable', '-Supce.enable', 'png:-'], png));

describe('barcodes, against zbar and libdmtx', () => {
  const ZBAR_CASES = [
    ['QRCode', 'https://example.org/?door=7', 'QR-Code:https://example.org/?door=7'],
    ['QRCode', 'Grüße', 'QR-Code:Grüße'],
    ['QRCode', '温度 21 ℃', 'QR-Code:温度 21 ℃'],
    ['QRCode', 'long '.repeat(150), `QR-Code:${'long '.repeat(150)}`],
    ['Code128', 'Shelf 12-b', 'CODE-128:Shelf 12-b'],
    ['Code39', 'PART-42', 'CODE-39:PART-42'],
    ['Code93', 'Part 42', 'CODE-93:Part 42'],
    ['EAN13', '400638133393', 'EAN-13:4006381333931'],
    ['EAN8', '7351353', 'EAN-8:73513537'],
    ['UPCA', '03600029145', 'UPC-A:036000291452'],
    ['UPCE', '0425261', 'UPC-E:04252614'],
    ['ITF', '12345678', 'I2/5:12345678'],
    ['Codabar', 'A123456B', 'Codabar:A123456B'],
  ];
  for (const [format, text, expected] of ZBAR_CASES) {
    it(`zbarimg reads ${format} of "${text.slice(0, 20)}"`, async () => {
      for (const size of [{}, { scale: 2 }, { width: 501 }])
        expect(zbar(await pngOf(text, { format, ...size }))).to.equal(`${expected}\n`);
    });
  }

  it('dmtxread reads Data Matrix', async () => {
    for (const text of ['7', 'Part 42, shelf 12-b', 'Grüße', '温度 21 ℃', 'long '.repeat(60)]) {
      const png = await pngOf(text, { format: 'DataMatrix' });
      expect(String(tool('dmtxread', ['--stop-after=1'], png))).to.equal(text);
    }
  });

  it('we read what dmtxwrite writes', async () => {
    const image = await decode(tool('dmtxwrite', [], Buffer.from('Part 42')));
    expect(barcodeRead(image)[0]).to.include({ text: 'Part 42', format: 'DataMatrix' });
  });
});
