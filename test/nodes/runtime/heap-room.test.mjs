import { expect } from 'chai';
import { heapGrowthPercent, noteFrame, releaseHeapRoom } from '#nodes/runtime/heap-room';
import { startFlow, stopFlow } from '../../support/flow.mjs';
import { withSettings } from '../../support/images.mjs';

describe("the heap's room", () => {
  beforeEach(releaseHeapRoom);
  afterEach(stopFlow);

  function note(count, bytes) {
    for (let i = 0; i < count; i++) noteFrame(bytes);
  }

  it('is left to V8 for small frames, a few large ones, or unless it is turned on', () => {
    withSettings({ tuneHeap: true }, () => {
      note(100, 1e5);
      note(3, 6e6);
    });
    note(100, 6e6);
    expect(heapGrowthPercent()).to.equal(0);
  });

  it('grows for a stream of large frames, and is given back when the last node closes', async () => {
    const flow = await startFlow([{ type: 'pw-create', width: 1000, height: 1000 }]);
    const isHeapSmall = process.memoryUsage().heapUsed < 450e6;
    for (let i = 0; i < 10; i++) await flow.ask({});
    expect(heapGrowthPercent() > 0).to.equal(isHeapSmall);
    await stopFlow();
    expect(heapGrowthPercent()).to.equal(0);
  });
});
