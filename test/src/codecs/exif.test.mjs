import { expect } from 'chai';
import { decode, encode, probe, resample, stopWorkers, toPixelImage } from '#engine';
import { load, loadFile, save } from '../../support/codec-files.mjs';
import { expectError } from '../../support/errors.mjs';
import {
  CHANGED,
  exifOf,
  GPS,
  MAKE,
  MODEL,
  PHONE_EXIF,
  PHONE_FACTS,
  PHOTO,
} from '../../support/exif.mjs';
import { noiseImage, withSettings } from '../../support/images.mjs';
import { withPngChunk } from '../../support/profiles.mjs';

const fileWith = (exif) => withPngChunk(save('png', noiseImage('rgb24', 8, 4)), 'eXIf', exif);
const infoOf = (tags) => loadFile(fileWith(exifOf(tags))).info;

describe('Exif', () => {
  after(stopWorkers);
  const photo = fileWith(PHONE_EXIF);

  it('tells the date, the camera and the position, also from the header alone', async () => {
    expect(loadFile(photo).info).to.deep.include(PHONE_FACTS);
    expect(await probe(photo)).to.deep.include(PHONE_FACTS);
  });

  it('names the maker once', () => {
    expect(infoOf({ [MAKE]: 'ACME CORPORATION', [MODEL]: 'Acme D7  ' }).camera).to.equal('Acme D7');
    expect(infoOf({ [MODEL]: 'D7' }).camera).to.equal('D7');
    expect(infoOf({ [MAKE]: 'Acme' }).camera).to.equal('Acme');
  });

  it('leaves out the zeros of a camera with no clock or no position', () => {
    const unset = { 0x9003: '0000:00:00 00:00:00' };
    const info = infoOf({ [PHOTO]: unset, [GPS]: { 2: [[0, 0]], 4: [[0, 1]] } });
    expect(info).not.to.have.any.keys('date', 'position', 'camera');
    expect(infoOf({ [CHANGED]: '2020:02:03 04:05:06', [PHOTO]: unset }).date).to.equal(
      '2020-02-03T04:05:06',
    );
  });

  for (const format of ['jpeg', 'png', 'webp', 'tiff', 'psd']) {
    it(`is saved in ${format} only with keepExif, upright and with no thumbnail`, async () => {
      for (const sharp of [true, false]) {
        await withSettings({ sharp }, async () => {
          const kept = resample(load(photo, { keepExif: true }), { width: 2 });
          const file = await encode(JSON.parse(JSON.stringify(kept)), { format });
          expect(await probe(file)).to.deep.include({ ...PHONE_FACTS, width: 2, height: 4 });
          expect(file.toString('latin1')).not.to.match(/thumbnail|notes of the maker/);
          expect((await decode(file, { keepExif: true })).exif).to.deep.equal(kept.exif);
          expect((await encode(photo, { format })).includes('Acme')).to.equal(false);
          expect(await probe(await encode(photo, { format, keepExif: true }))).to.deep.include(
            PHONE_FACTS,
          );
        });
      }
    });
  }

  it('does not leave the Exif of an earlier photo on a reused output', async () => {
    const output = noiseImage('rgb24', 4, 8);
    expect(await decode(photo, { keepExif: true, output })).to.have.property('exif');
    expect(await decode(photo, { output })).not.to.have.property('exif');
  });

  it('fits a JPEG segment however much the file held', async () => {
    const tags = Array.from({ length: 40 }, (_, i) => [0xb000 + i, Buffer.alloc(4000, i)]);
    const image = load(fileWith(exifOf({ [MAKE]: 'Acme', [PHOTO]: Object.fromEntries(tags) })), {
      keepExif: true,
    });
    expect((await probe(await encode(image, { format: 'jpeg' }))).camera).to.equal('Acme');
  });

  it('loads and saves the picture wherever the block is cut or changed', () => {
    for (let at = 1; at < PHONE_EXIF.length; at++) {
      for (const exif of [
        PHONE_EXIF.subarray(0, at),
        Buffer.from(PHONE_EXIF).fill(0xff, at, at + 1),
      ])
        expect(load(save('tiff', load(fileWith(exif), { keepExif: true }))).data).to.have.length(
          96,
        );
    }
  });

  it('refuses an image whose exif is not bytes', () => {
    const image = { ...noiseImage('gray8', 1, 1), exif: { make: 'Acme' } };
    expectError(() => toPixelImage(image), 'PW_INPUT', 'exif must be a Buffer');
  });
});
