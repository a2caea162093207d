import { expect } from 'chai';
import { emptyBufferPool, returnBuffer, takeBuffer } from '#src/runner/buffer-pool';

const MB = 2 ** 20;

function kept(bytes) {
  const { buffer } = takeBuffer(bytes);
  returnBuffer(buffer);
  return buffer;
}

describe('pooled memory', () => {
  beforeEach(emptyBufferPool);

  it('is used again for an image of about the same size, by one taker at a time', () => {
    const memory = kept(4 * MB);
    const [first, second] = [takeBuffer(3 * MB), takeBuffer(3 * MB)];
    expect([first.length, first.buffer === memory, second.buffer === memory]).to.deep.equal([
      3 * MB,
      true,
      false,
    ]);
  });

  it('is not spent on a much smaller image', () => {
    const memory = kept(4 * MB);
    expect(takeBuffer(MB).buffer === memory).to.equal(false);
  });

  it('is freed when a larger image comes, and on request', () => {
    const [small, large] = [kept(2 * MB), kept(3 * MB)];
    expect([small.byteLength, large.byteLength]).to.deep.equal([0, 3 * MB]);
    emptyBufferPool();
    expect(large.byteLength).to.equal(0);
  });
});
