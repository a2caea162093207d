import v8 from 'node:v8';
import { expect } from 'chai';
import { configure } from '#engine';
import { heapGrowthPercent, noteFrame, releaseHeapRoom } from '#nodes/runtime/heap-room';
import { startFlow, stopFlow } from '../../support/flow.mjs';
import { withSettings } from '../../support/images.mjs';

describe("the heap's room", () => {
  const { getHeapStatistics } = v8;
  beforeEach(releaseHeapRoom);
  afterEach(async () => {
    v8.getHeapStatistics = getHeapStatistics;
    await stopFlow();
    configure();
  });

  function note(count, bytes) {
    for (let i = 0; i < count; i++) noteFrame(bytes);
  }

  it('is left to V8 for small frames, a few large ones, or unless it is turned on', () => {
    withHeapOf(60e6);
    withSettings({ tuneHeap: true }, () => {
      note(100, 1e5);
      note(3, 6e6);
    });
    note(100, 6e6);
    expect(heapGrowthPercent()).to.equal(0);
  });

  function withHeapOf(bytes) {
    v8.getHeapStatistics = () => ({ ...getHeapStatistics(), used_heap_size: bytes });
  }

  async function streamLargeFrames() {
    const settings = { pixelwire: { tuneHeap: true } };
    const flow = await startFlow([{ type: 'pw-create', width: 1000, height: 1000 }], { settings });
    for (let i = 0; i < 10; i++) await flow.ask({});
  }

  it('grows by 90 MB for a stream of large frames, and is given back when the last node closes', async () => {
    withHeapOf(60e6);
    await streamLargeFrames();
    expect(heapGrowthPercent()).to.equal(150);
    await stopFlow();
    expect(heapGrowthPercent()).to.equal(0);
  });

  it('is left to V8 where the heap is large enough by itself', async () => {
    withHeapOf(900e6);
    await streamLargeFrames();
    expect(heapGrowthPercent()).to.equal(0);
  });
});
