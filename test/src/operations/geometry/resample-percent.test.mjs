import { expect } from 'chai';
import { encode, resample, run, stopWorkers } from '#engine';
import { shapeOf } from '../../../support/images.mjs';
import { smoothImage } from '../../../support/jpeg.mjs';

describe('resample by a percentage', () => {
  after(stopWorkers);
  const image = smoothImage('gray8', 200, 120);

  it('counts each side in the same side of the image', () => {
    expect(resample(image, { width: '50%' })).to.deep.equal(resample(image, { width: 100 }));
    expect(shapeOf(resample(image, { height: '12,5 %' }))).to.equal('25×15 gray8');
    expect(shapeOf(resample(image, { width: '150%', height: 7 }))).to.equal('300×7 gray8');
    expect(shapeOf(resample(image, { width: '0.01%' }))).to.equal('1×1 gray8');
  });

  it('counts in the whole picture when a file is decoded at a reduced size', async () => {
    const file = await encode(image, { format: 'jpeg' });
    expect(shapeOf(await run('resample', file, { width: '10%' }))).to.equal('20×12 gray8');
  });

  it('refuses a percentage that is not above 0', () => {
    for (const width of ['0%', '-5%', '%'])
      expect(() => resample(image, { width })).to.throw('width');
  });
});
