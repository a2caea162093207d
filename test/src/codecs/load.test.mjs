// What loading promises of every format.
import { expect } from 'chai';
import { codecs } from '#engine';
import { codecNamed, identify } from '#src/codecs/registry';
import { load, save } from '../../support/codec-files.mjs';
import { expectError } from '../../support/errors.mjs';
import { isWide, noiseImage, TYPES } from '../../support/images.mjs';

describe('loading any format', () => {
  for (const { id, name, ready } of codecs.filter(({ encode }) => encode)) {
    it(`leaves out an alpha that hides nothing, in ${name}`, async () => {
      await Promise.all([ready?.('load'), ready?.('save')]);
      for (const type of TYPES) {
        const alpha = Buffer.alloc(5 * 3 * (isWide(type) ? 2 : 1), 255);
        const loaded = load(save(id, { ...noiseImage(type, 5, 3), alpha }));
        expect(loaded, type).not.to.have.property('alpha');
      }
    });
  }

  it('names the format that was expected and the one that came', () => {
    const bytes = save('iff', noiseImage('gray8', 1, 1));
    expectError(
      () => identify(bytes, codecNamed('png')),
      'PW_DECODE',
      'expected a PNG file, got an IFF file',
    );
  });
});
