import { expect } from 'chai';
import { defineVolumeFilter, volumeFilter } from '#engine';
import { expectError } from '../../../support/errors.mjs';
import { noiseVolume, valuesOf, volumeOf } from '../../../support/volumes.mjs';

const filterWith = (hooks) =>
  defineVolumeFilter({ id: 'trial', summary: 'A trial.', start: () => hooks });

/** Adds its left neighbour to the middle of three voxels, under these answers. */
function answering(...answers) {
  const questions = [];
  const filter = filterWith({
    voxel: (input, ijk) => input[ijk] + input[ijk - 1],
    more: (...question) => answers[questions.push(question) - 1],
  });
  const result = filter(volumeOf(3, 1, 1, [2, 10, 5]), { borderX: 1, borderY: 0, borderZ: 0 });
  return { voxels: valuesOf(result), questions };
}

describe('defineVolumeFilter', () => {
  it('gives the input back on an immediate break', () => {
    expect(answering('break')).to.deep.equal({
      voxels: [2, 10, 5],
      questions: [[0, 0, Infinity, 1]],
    });
  });

  it('takes the output as the input of a new step on next', () => {
    const { voxels, questions } = answering('next', 'next', 'break');
    expect(voxels).to.deep.equal([2, 14, 5]);
    expect(questions.slice(1)).to.deep.equal([
      [1, 1, 2, 1],
      [2, 2, 2, 1],
    ]);
  });

  it('takes `next and clear` for `next-and-clear`', () => {
    expect(answering('next', 'next and clear', 'break').voxels).to.deep.equal([0, 12, 0]);
  });

  it('tells the code the height, the depth and the number of voxels', () => {
    const volume = noiseVolume(2, 3, 5);
    const run = (code) => valuesOf(volumeFilter(volume, { filter: 'custom', code }));
    const expected = Array(30).fill(30530);
    expect(run('return 10000 * height + 100 * depth + size')).to.deep.equal(expected);
    expect(run('(v, i, w, t, h, d, s) => 10000 * h + 100 * d + s')).to.deep.equal(expected);
    expect(run('const size = 30530, height = 0; return size + height')).to.deep.equal(expected);
  });

  it('runs the same step from the same input on redo', () => {
    const { voxels, questions } = answering('next', 'next', 'redo', 'break');
    expect(voxels).to.deep.equal([2, 14, 5]);
    expect(questions[3]).to.deep.equal([3, 2, 2, 1]);
  });

  it('zeroes the border of the new input on next-and-clear', () => {
    expect(answering('next', 'next-and-clear', 'break').voxels).to.deep.equal([0, 12, 0]);
  });

  it('runs on the input when the first answer is redo', () => {
    expect(answering('redo', 'next', 'break').voxels).to.deep.equal([2, 14, 5]);
  });

  it('refuses any other answer', () => {
    expectError(
      () => answering(true),
      'PW_PARAMETER',
      'next, next-and-clear, redo, break, got true',
    );
  });

  it('computes only inside three borders, and clears only outside them', () => {
    const volume = noiseVolume(5, 7, 3);
    const more = (iteration) => (iteration === 0 ? 'next-and-clear' : 'break');
    const filter = filterWith({ voxel: (input, ijk, width, thick) => ijk + width + thick, more });
    const inner = [1 + 3 * 5 + 35, 2 + 3 * 5 + 35, 3 + 3 * 5 + 35];
    const expected = valuesOf(volume).map((_, ijk) => (inner.includes(ijk) ? ijk + 40 : 0));
    expect(valuesOf(filter(volume, { borderX: 1, borderY: 3 }))).to.deep.equal(expected);
  });

  it('by itself goes on while the deviation falls, up to maxIterations', () => {
    const next = { 0: 8, 8: 12, 12: 14, 14: 17, 17: 18 };
    const filter = filterWith({ voxel: (input, ijk) => next[input[ijk]] });
    const after = (params) => valuesOf(filter(volumeOf(1, 1, 1, [0]), params))[0];
    expect([{}, { maxIterations: 3 }, { maxIterations: 99 }].map(after)).to.deep.equal([8, 14, 17]);
  });

  it('never changes its input, even if the hook writes to what it gets', () => {
    const volume = volumeOf(2, 1, 1, [1, 2]);
    filterWith({ voxel: (input, ijk) => (input[ijk] = 9) })(volume);
    expect(valuesOf(volume)).to.deep.equal([1, 2]);
  });

  it('reports progress row by row, and can be aborted', () => {
    const [controller, seen] = [new AbortController(), new Set()];
    const onProgress = (fraction) => seen.add(fraction).size === 3 && controller.abort();
    const options = { signal: controller.signal, onProgress };
    const work = () =>
      filterWith({ voxel: () => 0 })(noiseVolume(2, 2, 2), { maxIterations: 2 }, options);
    expectError(work, 'PW_ABORTED');
    expect([...seen]).to.deep.equal([0, 1 / 8, 2 / 8]);
  });
});
