// What must hold for each operation on images, with each of its choices, whoever adds one.
import { expect } from 'chai';
import { operations } from '#engine';
import { startersOf } from '#nodes/palette/starters';
import { noiseImage, TYPES } from '../support/images.mjs';

const SMALL = {
  create: { width: 9, height: 5 },
  crop: { width: 1, height: 1 },
  tensor: { width: 8, height: 8 },
  rotate: { angle: 30 },
  shear: { angle: 30 },
  pad: { left: 3, bottom: 2 },
  boxes: { annotations: [{ bbox: [2, 1, 5, 4] }] },
  annotate: { text: 'Aé' },
};

function variantsOf(operation, image) {
  const images = Object.entries(operation.params).filter(([, { kind }]) => kind === 'image');
  const base = {
    ...startersOf(operation),
    ...SMALL[operation.id],
    ...Object.fromEntries(images.map(([key]) => [key, image])),
  };
  const others = Object.entries(operation.params).flatMap(
    ([key, { kind, choices, default: usual }]) =>
      (kind === 'boolean' ? [!usual] : (choices ?? [])).map((value) => ({ ...base, [key]: value })),
  );
  return [base, ...others];
}

function outcomeOf(work) {
  try {
    return work();
  } catch (error) {
    expect(error.code, error.stack).to.match(/^PW_/);
    return error.message;
  }
}

describe('every operation', () => {
  // A worker writes results into memory that held the frame before.
  const allocate = (bytes) => Buffer.alloc(bytes, 0xa5);

  for (const operation of operations.filter(
    ({ id, accept, hasNoNode }) => id === 'create' || !(accept || hasNoNode),
  )) {
    it(`${operation.id} leaves nothing of an earlier frame in its result`, () => {
      let results = 0;
      for (const [i, type] of TYPES.entries()) {
        // Alignment needs 16×16 pixels.
        const image = noiseImage(type, 19, operation.id === 'align' ? 17 : 7, {
          alpha: i % 2 === 0,
        });
        for (const params of variantsOf(operation, image)) {
          const expected = outcomeOf(() => operation(image, params));
          expect(
            outcomeOf(() => operation(image, params, { allocate })),
            type,
          ).to.deep.equal(expected);
          if (typeof expected !== 'string') results++;
        }
      }
      expect(results).to.be.above(0);
    });
  }
});
