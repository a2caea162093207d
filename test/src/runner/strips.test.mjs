import { expect } from 'chai';
import { createImage, operations, run, stopWorkers } from '#engine';
import { runInStrips, stripRowsOf } from '#src/runner/strips';
import { expectRejection } from '../../support/errors.mjs';
import { noiseImage } from '../../support/images.mjs';

const PARAMS = {
  brightness: { brightness: 20 },
  contrast: { contrast: 20 },
  gamma: { gamma: 2 },
  'reduce-gray': { bits: 1 },
  'reduce-rgb': { bits: 3 },
};
const large = (type) => {
  const image = createImage({ type, width: 4001, height: 3001 });
  image.data.fill(noiseImage('gray8', 251, 1).data);
  return image;
};

describe('work in strips', () => {
  after(stopWorkers);

  for (const operation of operations.filter(({ isRowwise }) => isRowwise)) {
    it(`gives what ${operation.id} gives for the whole image`, async () => {
      const params = PARAMS[operation.id] ?? {};
      for (const type of ['gray8', 'rgb24']) {
        const image = { ...noiseImage(type, 37, 23), dpi: { x: 1, y: 2 }, comments: ['gate'] };
        const result = await runInStrips(operation, image, params, { rows: 5 });
        expect(result).to.deep.equal(operation(image, params));
      }
    });
  }

  it('is not for work that costs more than a copy, nor for rows that are too long', () => {
    const image = large('rgb24');
    const oneRow = { ...image, width: image.width * image.height, height: 1 };
    expect([
      stripRowsOf(image, 100),
      stripRowsOf(image, Infinity),
      stripRowsOf(oneRow, 6),
    ]).to.deep.equal([0, 0, 0]);
  });

  it('is not for a threshold that depends on the whole image', async () => {
    const image = large('gray8');
    image.data.fill(0, 0, image.data.length >> 1);
    const threshold = operations.find(({ id }) => id === 'threshold');
    const result = await run('threshold', image, { method: 'otsu' });
    expect(result.data.equals(threshold(image, { method: 'otsu' }).data)).to.equal(true);
  });

  it('stops between two strips when it is aborted', async () => {
    const controller = new AbortController();
    const seen = [];
    const onProgress = (fraction) => seen.push(fraction) === 2 && controller.abort();
    const invert = operations.find(({ id }) => id === 'invert');
    const options = { rows: 1, signal: controller.signal, onProgress };
    await expectRejection(
      runInStrips(invert, noiseImage('gray8', 9, 9), {}, options),
      'PW_ABORTED',
    );
    expect(seen).to.have.length(2);
  });
});
