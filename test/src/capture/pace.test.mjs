import { expect } from 'chai';
import { Pace, retryDelay } from '#src/capture/pace';

const admitted = (rate, times) => {
  const pace = new Pace(rate);
  return times.filter((time) => pace.admits(time));
};
const ticks = (count, timeOf) => Array.from({ length: count }, (_, i) => timeOf(i));

describe("a camera's pace", () => {
  it('caps a faster stream at the rate, whether or not that divides its own', () => {
    const tenSeconds = ticks(250, (i) => 40 * i);
    for (const rate of [0.5, 5, 7, 20])
      expect(admitted(rate, tenSeconds).length, `${rate}`).to.be.closeTo(10 * rate, 1);
  });

  it('drops nothing of a stream at the same rate that jitters', () => {
    const times = ticks(100, (i) => 200 * i + (i % 2 ? 60 : 0));
    expect(admitted(5, times)).to.deep.equal(times);
  });

  it('lets no burst through after a pause', () => {
    expect(admitted(5, [0, ...ticks(20, (i) => 9000 + i)])).to.deep.equal([0, 9000]);
  });

  it('waits ever longer after failures, and never more than 15 s', () => {
    expect([1, 2, 6, 7, 5000].map(retryDelay)).to.deep.equal([250, 500, 8000, 15000, 15000]);
  });
});
