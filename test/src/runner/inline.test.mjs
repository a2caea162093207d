import { expect } from 'chai';
import { inline, isWorthInlining } from '#src/runner/inline';

/** Work that takes this long by a clock that the test moves. */
async function spend(milliseconds, cost) {
  const now = performance.now.bind(performance);
  await inline(() => (performance.now = () => now() + milliseconds), cost);
  delete performance.now;
}

describe('work on the main thread', () => {
  async function runJobs(milliseconds, count = 20) {
    for (let i = 0; i < count; i++) await spend(milliseconds, 3);
  }
  beforeEach(() => runJobs(0));
  afterEach(() => runJobs(0));

  it('is what costs less than copying its frame to a worker and back', () => {
    expect([isWorthInlining(0.5, 0), isWorthInlining(3, 6e6)]).to.deep.equal([true, true]);
    expect([
      isWorthInlining(3, 1e6),
      isWorthInlining(5, 1e9),
      isWorthInlining(NaN, 1e9),
    ]).to.deep.equal([false, false, false]);
  });

  it('stays there through a few slow jobs', async () => {
    await runJobs(30, 8);
    expect(isWorthInlining(3, 6e6)).to.equal(true);
  });

  it('leaves it on a slow machine, and is tried again later', async () => {
    await runJobs(30);
    const answers = Array.from({ length: 1000 }, () => isWorthInlining(3, 6e6));
    expect(answers.indexOf(true)).to.be.within(100, 999);
  });
});
