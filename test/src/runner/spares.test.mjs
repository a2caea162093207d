import { expect } from 'chai';
import { freeSpares, keepSpare, takeSpare } from '#src/runner/spares';

const MB = 2 ** 20;

function kept(bytes) {
  const { buffer } = takeSpare(bytes);
  keepSpare(buffer);
  return buffer;
}

describe('spare memory', () => {
  beforeEach(freeSpares);

  it('is used again for an image of about the same size, by one taker at a time', () => {
    const memory = kept(4 * MB);
    const [first, second] = [takeSpare(3 * MB), takeSpare(3 * MB)];
    expect([first.length, first.buffer === memory, second.buffer === memory]).to.deep.equal([
      3 * MB,
      true,
      false,
    ]);
  });

  it('is not spent on a much smaller image', () => {
    const memory = kept(4 * MB);
    expect(takeSpare(MB).buffer === memory).to.equal(false);
  });

  it('is freed when a larger image comes, and on request', () => {
    const [small, large] = [kept(2 * MB), kept(3 * MB)];
    expect([small.byteLength, large.byteLength]).to.deep.equal([0, 3 * MB]);
    freeSpares();
    expect(large.byteLength).to.equal(0);
  });
});
