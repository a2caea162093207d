import { expect } from 'chai';
import fc from 'fast-check';
import { create, paletteMap, threshold, toPixelImage } from '#engine';
import { expectError } from '../../../support/errors.mjs';
import { alphaOf, colorsOf, forAll, TYPES } from '../../../support/images.mjs';

const card = (params) => create(undefined, { pattern: 'test', width: 160, height: 120, ...params });

describe('create', () => {
  it('fills a canvas of each type with the colour', () => {
    const luma = Math.floor((30 * 255 + 59 * 128 + 50) / 100);
    const pixels = {
      bilevel: [1],
      gray8: [luma],
      gray16: [257 * luma],
      paletted8: [255, 128, 0],
      rgb24: [255, 128, 0],
      rgb48: [65535, 257 * 128, 0],
    };
    for (const [imageKind, pixel] of Object.entries(pixels)) {
      const canvas = create(undefined, { width: 2, height: 1, imageKind, color: '#ff8000' });
      expect(canvas).to.include({ type: imageKind }).and.not.have.property('alpha');
      expect(colorsOf(canvas)).to.deep.equal([...pixel, ...pixel]);
    }
  });

  it('gives a translucent colour an alpha plane', () => {
    const canvas = create(undefined, {
      width: 1,
      height: 1,
      imageKind: 'gray16',
      color: '#00000080',
    });
    expect(alphaOf(canvas)).to.deep.equal([257 * 128]);
  });

  it('paints every pixel of a sound test pattern of any size and type', () => {
    const side = fc.integer({ min: 1, max: 60 });
    const anyCard = fc.record({
      width: side,
      height: side,
      imageKind: fc.constantFrom(...TYPES),
      frame: fc.nat(),
    });
    forAll([anyCard], (params) => {
      const image = card(params);
      expect(toPixelImage(image)).to.include({ type: params.imageKind, width: params.width });
      const output = { ...image, data: Buffer.alloc(image.data.length, 1) };
      expect(create(undefined, { pattern: 'test', ...params }, { output }).data).to.deep.equal(
        image.data,
      );
    });
  });

  it('gives the test pattern in its nearest web-safe colours, or in black and white', () => {
    expect(card({ imageKind: 'paletted8' })).to.deep.equal(paletteMap(card()));
    expect(card({ imageKind: 'bilevel' })).to.deep.equal(threshold(card()));
  });

  it('takes offered memory for the result alone', () => {
    const asked = [];
    const params = { pattern: 'test', width: 10, height: 10, imageKind: 'gray8' };
    create(undefined, params, { allocate: (bytes) => void asked.push(bytes) });
    expect(asked).to.deep.equal([100]);
  });

  it('moves only the ball, and repeats after 120 frames', () => {
    const [first, later] = [card({ frame: 0 }), card({ frame: 10 })];
    const changed = first.data.filter((value, i) => value !== later.data[i]).length;
    expect(changed / first.data.length).to.be.within(0.005, 0.05);
    expect(card({ frame: 130 })).to.deep.equal(later);
  });

  it('refuses an absurd size, and parameters in the place of the input', () => {
    expectError(() => create(undefined, { width: 1e6, height: 1e6 }), 'PW_LIMIT');
    expectError(() => create({ width: 10 }), 'PW_INPUT', 'create(undefined, parameters)');
  });
});
