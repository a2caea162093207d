// stored.json holds what JSON.stringify makes of each type, as file-backed context keeps it.
import { createRequire } from 'node:module';
import { expect } from 'chai';
import { getSamples, sampleWindow, toPixelImage, toVolume, voxelsOf } from '#engine';
import { throughNode } from '../support/flow.mjs';

const stored = createRequire(import.meta.url)('./stored.json');

/** The two pixels of each image in 16-bit RGB. */
const wide = (...samples) => samples.map((sample) => 257 * sample);
const COLORS = {
  bilevel: wide(0, 0, 0, 255, 255, 255),
  gray8: wide(16, 16, 16, 240, 240, 240),
  gray16: [0x0102, 0x0102, 0x0102, 0xff00, 0xff00, 0xff00],
  paletted8: wide(0, 0, 255, 255, 0, 0),
  rgb24: wide(1, 2, 3, 250, 251, 252),
  rgb48: [0x0001, 0x0100, 0xffff, 0, 0x1234, 0x8000],
};
const WHOLE = { left: 0, top: 0, width: 2, height: 1 };

describe('stored data', () => {
  for (const [type, colors] of Object.entries(COLORS)) {
    it(`opens as ${type}, and is stored again as it was`, async () => {
      expect(JSON.parse(JSON.stringify(toPixelImage(stored[type])))).to.deep.equal(stored[type]);
      const { payload } = await throughNode({ type: 'pw-to-rgb48' }, { payload: stored[type] });
      expect([...sampleWindow(payload, WHOLE)]).to.deep.equal(colors);
    });
  }

  it('opens as a volume, and is stored again as it was', async () => {
    const volume = toVolume(stored.volume);
    expect([...voxelsOf(volume)]).to.deep.equal([0, 10, 30, 255]);
    expect(JSON.parse(JSON.stringify(volume))).to.deep.equal(stored.volume);
    const slice = { type: 'pw-volume-slice', index: 1 };
    const { payload } = await throughNode(slice, { payload: stored.volume });
    expect([...getSamples(payload, WHOLE)]).to.deep.equal([30, 255]);
  });
});
