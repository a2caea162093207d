import { expect } from 'chai';
import { createImage, crop, defineOperation, param, wrapRgba } from '#engine';
import { expectError } from '../../support/errors.mjs';
import { imageOf, noiseImage, samplesOf, withSettings } from '../../support/images.mjs';

const declaration = {
  id: 'add',
  summary: 'Adds to each sample.',
  params: { amount: param.integer({ min: 0, default: 1, help: 'How much.' }) },
  apply(image, { amount }, context) {
    const result = context.create(image);
    context.progress(0.5);
    image.data.forEach((sample, i) => (result.data[i] = sample + amount));
    return result;
  },
};
const add = defineOperation(declaration);
const addInPlace = defineOperation({ ...declaration, inPlace: true });

describe('defineOperation', () => {
  const extras = { alpha: [7, 8], dpi: { x: 300, y: 200 }, comments: ['hello'] };
  const gray = () => imageOf('gray8', 2, 1, [1, 2], extras);

  it('gives a function that checks parameters and passes alpha, dpi and comments on', () => {
    expect(add(gray())).to.deep.equal(imageOf('gray8', 2, 1, [2, 3], extras));
    expect(add).to.include({ id: 'add', summary: declaration.summary });
    expectError(() => add(gray(), { amount: -1 }), 'PW_PARAMETER', 'amount must be');
    expectError(
      () => add(gray(), { amuont: 1 }),
      'PW_PARAMETER',
      'no parameter "amuont" (it has amount)',
    );
  });

  it('refuses keys that Node-RED uses', () => {
    for (const key of ['x', '_hidden', 'imageType', 'name', 'wires', 'outputLabels', 'property']) {
      expectError(
        () => defineOperation({ ...declaration, params: { [key]: declaration.params.amount } }),
        'PW_PARAMETER',
        `"${key}"`,
      );
    }
  });

  it('writes into an output, and leaves nothing stale there', () => {
    const output = imageOf('gray8', 2, 1, [9, 9], extras);
    const { data } = output;
    expect(add(imageOf('gray8', 2, 1, [1, 2]), {}, { output })).to.equal(output);
    expect(output.data).to.equal(data);
    expect(output).to.deep.equal(imageOf('gray8', 2, 1, [2, 3]));
  });

  it('refuses an output of another size or type', () => {
    for (const shape of [
      { type: 'gray8', width: 1, height: 2 },
      { type: 'gray16', width: 2, height: 1 },
    ]) {
      expectError(
        () => add(gray(), {}, { output: createImage(shape) }),
        'PW_PARAMETER',
        'output must be a 2×1 gray8 image',
      );
    }
  });

  it('works in place only where the declaration says so', () => {
    const image = gray();
    expectError(() => add(image, {}, { output: image }), 'PW_PARAMETER', 'does not work in place');
    expectError(
      () => add(image, {}, { output: { ...image, data: image.data.subarray() } }),
      'PW_PARAMETER',
    );
    addInPlace(image, {}, { output: image });
    expect(samplesOf(image)).to.deep.equal([2, 3]);
  });

  it('takes a wrapped RGBA bitmap as input, output or both, and leaves its alpha', () => {
    const data = Buffer.of(1, 2, 3, 40, 5, 6, 7, 80);
    const view = wrapRgba({ data, width: 2, height: 1 });
    expect(crop(view, { left: 1, width: 1, height: 1 })).to.deep.equal(
      imageOf('rgb24', 1, 1, [5, 6, 7]),
    );
    addInPlace(view, { amount: 10 }, { output: view });
    expect([...data]).to.deep.equal([11, 12, 13, 40, 15, 16, 17, 80]);
  });

  it('reports progress, and stops there once aborted', () => {
    const seen = [];
    add(gray(), {}, { onProgress: (fraction) => seen.push(fraction) });
    expect(seen).to.deep.equal([0.5]);
    const controller = new AbortController();
    const abortsItself = defineOperation({
      ...declaration,
      apply: (...args) => (controller.abort(), declaration.apply(...args)),
    });
    expectError(() => abortsItself(gray(), {}, { signal: controller.signal }), 'PW_ABORTED');
  });

  it('refuses work over maxJobBytes before it starts', () => {
    withSettings({ maxJobBytes: 1000 }, () =>
      expectError(() => add(noiseImage('rgb24', 20, 20)), 'PW_LIMIT', 'maxJobBytes'),
    );
  });
});
