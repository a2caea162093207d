import { execFileSync } from 'node:child_process';
import { expect } from 'chai';
import { decode, encode, probe, stopWorkers } from '#engine';
import { loadSharp } from '#src/codecs/sharp';
import { expectRejection } from '../../support/errors.mjs';
import { PHONE_EXIF, PHONE_FACTS } from '../../support/exif.mjs';
import {
  buildHeif,
  codePoints,
  iccProfile,
  mirrored,
  QUARTERS,
  turnedLeft,
} from '../../support/heif.mjs';
import { noiseImage, withSettings } from '../../support/images.mjs';
import { P3_PROFILE } from '../../support/profiles.mjs';

const colorAt = ({ data, width }, x, y) => [...data.subarray(3 * (y * width + x)).subarray(0, 3)];

/** Which of the picture's colours each corner has, row by row. */
function cornersOf(image) {
  const corners = [4, image.height - 5].flatMap((y) =>
    [4, image.width - 5].map((x) => colorAt(image, x, y)),
  );
  return corners.map((color) =>
    QUARTERS.findIndex((known) => known.every((value, c) => Math.abs(value - color[c]) < 5)),
  );
}

for (const format of ['heic', 'avif']) {
  describe(format.toUpperCase(), () => {
    before(function () {
      if (format === 'avif' && !loadSharp()) this.skip();
    });
    after(stopWorkers);

    it('joins the tiles, and crops and scales them', async () => {
      const file = buildHeif(format, { columns: 2 });
      expect(await probe(file)).to.include({ format, width: 128, height: 48, count: 1 });
      expect(cornersOf(await decode(file))).to.deep.equal([0, 1, 2, 3]);
      const part = await decode(file, { cropLeft: 32, cropWidth: 64, maxWidth: 32 });
      expect([part.width, part.height, cornersOf(part)]).to.deep.equal([32, 24, [1, 0, 3, 2]]);
    });

    for (const [name, properties, width, corners] of [
      ['a left turn', [turnedLeft(1)], 48, [1, 3, 0, 2]],
      ['a right turn', [turnedLeft(3)], 48, [2, 0, 3, 1]],
      ['a mirror', [mirrored(true)], 64, [1, 0, 3, 2]],
      ['a left turn and a flip', [turnedLeft(1), mirrored(false)], 48, [0, 2, 1, 3]],
      ['a mirror and a left turn', [mirrored(true), turnedLeft(1)], 48, [0, 2, 1, 3]],
    ]) {
      it(`applies ${name} once, though Exif has an orientation too`, async () => {
        const file = buildHeif(format, { properties, exif: PHONE_EXIF });
        const image = await decode(file);
        expect([image.width, cornersOf(image)]).to.deep.equal([width, corners]);
        expect(await probe(file)).to.deep.include({ width, ...PHONE_FACTS });
        expect(cornersOf(await decode(file, { autoOrient: false }))).to.deep.equal([0, 1, 2, 3]);
      });
    }

    it('converts Display P3, from a profile on the picture or its tiles, or from code points', async () => {
      for (const options of [
        { properties: [iccProfile(P3_PROFILE)] },
        { tileProperties: [iccProfile(P3_PROFILE)] },
        { properties: [codePoints(12, 13)], tileProperties: [codePoints(12, 13)] },
      ]) {
        const file = buildHeif(format, options);
        expect(cornersOf(await decode(file, { colorProfile: 'ignore' }))).to.deep.equal([
          0, 1, 2, 3,
        ]);
        // 200, 60, 40 in Display P3.
        const converted = colorAt(await decode(file), 4, 4);
        [217, 42, 23].forEach((value, c) => expect(converted[c]).to.be.closeTo(value, 5));
      }
    });

    it('refuses a file that is cut short, and is only read', async () => {
      const file = buildHeif(format);
      for (const length of [30, 120, file.length - 20])
        await expectRejection(decode(file.subarray(0, length)), 'PW_DECODE', format.toUpperCase());
      await expectRejection(
        encode(noiseImage('rgb24', 2, 2), { format }),
        'PW_UNSUPPORTED',
        'only read',
      );
    });

    it('is checked against the limits before it is decoded', () =>
      withSettings({ maxPixels: 3000 }, () =>
        expectRejection(decode(buildHeif(format)), 'PW_LIMIT', 'maxPixels'),
      ));
  });
}

describe('a missing optional package', () => {
  after(stopWorkers);

  it('is named for AVIF, whose header is still read', () =>
    withSettings({ sharp: false }, async () => {
      await expectRejection(decode(buildHeif('avif')), 'PW_UNSUPPORTED', /AVIF.*sharp/);
      expect(await probe(buildHeif('avif'))).to.include({ width: 64, height: 48 });
    }));

  it('is named for HEIC', () => {
    const script = `
      const Module = require('node:module');
      const { _load: load } = Module;
      Module._load = (name, ...rest) => load(name.replace('libheif-js', 'not-installed'), ...rest);
      require('#src/codecs/heif/index').heic.ready('load').catch((e) => console.log(e.code, e.message));`;
    const output = execFileSync(process.execPath, ['-e', script], { encoding: 'utf8' });
    expect(output).to.match(/^PW_UNSUPPORTED HEIC.*npm install libheif-js/);
  });
});
