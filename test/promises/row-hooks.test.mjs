import { expect } from 'chai';
import { createVolume, defineDiffusionFilter, defineVolumeFilter } from '#engine';
import { imageOf, samplesOf } from '../support/images.mjs';

describe('a program with a `rows` hook', () => {
  /** Each iteration gives a pixel the value of the one above it. */
  const falling = (keepsPrevious) =>
    defineDiffusionFilter({
      id: 'falling',
      summary: 'Moves the image down.',
      start: () => ({
        rows(field) {
          const { space, channels, inner, steps } = field;
          const rows = field.reserveRows();
          if (keepsPrevious) field.keepPrevious();
          return (y) => {
            for (let c = 0; c < channels; c++) {
              const above = field.current + c * steps.planeStep + field.indexOf(inner.left, y - 1);
              space.write(rows + c * steps.targetStep, space.block(above, inner.width));
            }
            return field.commit(rows, y);
          };
        },
      }),
    });
  const column = imageOf('rgb24', 1, 4, [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12]);

  it('reads the last iteration of an image, if it asks to', () => {
    const result = falling(true)(column, { iterations: 2 });
    expect(samplesOf(result)).to.deep.equal([1, 2, 3, 1, 2, 3, 1, 2, 3, 4, 5, 6]);
  });

  it('otherwise reads the rows that it has committed', () => {
    const result = falling(false)(column, { iterations: 1 });
    expect(samplesOf(result)).to.deep.equal([1, 2, 3, 1, 2, 3, 1, 2, 3, 1, 2, 3]);
  });

  it('filters a volume', () => {
    const doubling = defineVolumeFilter({
      id: 'doubling',
      summary: 'Doubles each voxel.',
      start: () => ({
        more: (iteration) => (iteration < 2 ? 'next' : 'break'),
        rows({ space, width, height }) {
          const row = space.reserve(width);
          return (input, j, k) => {
            const voxels = space.block(input + (k * height + j) * width, width);
            space.write(
              row,
              voxels.map((voxel) => 2 * voxel),
            );
            return row;
          };
        },
      }),
    });
    const bytesOf = (voxels) => Buffer.from(Float32Array.from(voxels).buffer);
    const volume = createVolume({ width: 2, height: 1, depth: 2, maxSample: 255 });
    const { data } = doubling({ ...volume, data: bytesOf([1, 2, 3, 4]) });
    expect(data).to.deep.equal(bytesOf([4, 8, 12, 16]));
  });
});
