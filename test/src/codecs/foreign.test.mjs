import { expect } from 'chai';
import { identify } from '#src/codecs/registry';
import { be32, bytesOf } from '../../support/codec-files.mjs';
import { expectError } from '../../support/errors.mjs';
import { randomSource } from '../../support/images.mjs';

const box = (...brands) => [be32(24), 'ftyp', brands[0], be32(0), brands.slice(1)];

describe('files that are no image of ours', () => {
  for (const [name, ...start] of [
    ['MP4', box('isom', 'mp42')],
    ['WebM', 0x1a, 'E\xdf\xa3'],
    ['H.264', be32(1), 0x67],
    ['PDF', '%PDF-1.7'],
    ['JPEG XL', 0xff, 0x0a],
    ['PFM', 'PF\n2 2\n-1.0\n'],
    ['XV thumbnail', 'P7 332\n#END_OF_COMMENTS\n2 2 255\n'],
    ['ICO', 0, 0, 1, 0, 1, 0],
    ['RGB8', 'FORM', be32(4), 'RGB8'],
    ['PhotoCD overview', 'PCD_OPA'],
    ['gzip', 0x1f, 0x8b, 8],
    ['pw-mjpeg-split', '--frame\r\nContent-Type: image/jpeg\r\n'],
  ]) {
    it(`names ${name}`, () => expectError(() => identify(bytesOf(start)), 'PW_UNSUPPORTED', name));
  }

  for (const [what, text] of [
    ['an HTML page', '<!DOCTYPE html><html><title>401 Unauthorized</title><svg></svg>'],
    ['XML', '<?xml version="1.0"?><ResponseStatus/>'],
    ['JSON', '{"error": "busy"}'],
    ['an HTTP response', 'HTTP/1.1 503 Busy\r\n'],
    ['text', 'Gerät ist beschäftigt'],
    ['text', 'BMW and other makes of car, listed by year'],
    ['text', 'P1 is the highest priority'],
    ['text', 'P2 12 tickets'],
    ['text', 'P7 # of 9\nnotes'],
    ['text', 'FORM 1040, line 7'],
  ]) {
    it(`says that ${JSON.stringify(text)} looks like ${what}`, () => {
      for (const bytes of [Buffer.from(text), Buffer.from(`\ufeff${text}`, 'utf16le')])
        expectError(() => identify(bytes), 'PW_DECODE', `looks like ${what}`);
    });
  }

  it("quotes a page's title", () => {
    const page = Buffer.from('<html><head><title>401\nUnauthorized</title>');
    expectError(() => identify(page), 'PW_DECODE', '"401 Unauthorized"');
  });

  it('takes neither noise nor flat bytes for a format with no signature', () => {
    const random = randomSource(1);
    const noise = (bound) => Buffer.from(Array.from({ length: 64 }, () => random(bound)));
    for (let i = 0; i < 256; i++) {
      for (const bytes of [Buffer.alloc(64, i), noise(256), noise(32)])
        expect(() => identify(bytes), bytes.toString('hex')).to.throw(
          /no known format|looks like|not supported/,
        );
    }
  });
});
