import { expect } from 'chai';
import { annotate, crop, mask } from '#engine';
import { noiseImage } from '../../support/images.mjs';

const image = noiseImage('rgb24', 200, 80);
const PIXELS = { left: 50, top: 0, width: 100, height: 40 };
const PERCENT = { left: '25%', top: 0, width: '50 %', height: '50%' };

describe('a rectangle in percentages', () => {
  it('is a zone, a box or an annotation, whatever the units', () => {
    for (const units of ['auto', 'pixels', 'fractions'])
      expect(mask(image, { zones: [PERCENT], units })).to.eql(mask(image, { zones: [PIXELS] }));
    expect(crop(image, { box: { bbox: '25%, 0, 50%, 50%' } })).to.eql(crop(image, PIXELS));
    expect(annotate(image, { shapes: [PERCENT] })).to.eql(annotate(image, { shapes: [PIXELS] }));
  });

  it('can be the whole image', () => {
    const zones = [{ left: 0, top: 0, width: '100%', height: '100%' }];
    const { data } = mask(image, { zones, effect: 'fill', color: '#000000' });
    expect(data.every((sample) => sample === 0)).to.equal(true);
  });

  it('is refused as a zone if one of its numbers could be pixels', () => {
    expect(() => mask(image, { zones: [{ ...PERCENT, top: 10 }] })).to.throw('zones');
  });

  it("can be mixed with pixels and fractions in crop's four numbers", () => {
    for (const numbers of [PERCENT, { left: 0.25, top: '0%', width: 100, height: '50%' }])
      expect(crop(image, numbers)).to.eql(crop(image, PIXELS));
    expect(() => crop(image, { ...PERCENT, width: '90%' })).to.throw('must lie inside');
    expect(() => crop(image, { ...PERCENT, width: '0%' })).to.throw('width');
  });
});
