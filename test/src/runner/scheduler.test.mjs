import { setImmediate as nextTurn } from 'node:timers/promises';
import { expect } from 'chai';
import { configure } from '#engine';
import { markSource } from '#src/runner/frame-sources';
import { Lane } from '#src/runner/scheduler';
import { waitingBytes } from '#src/runner/queue';
import { FairSemaphore } from '#src/runner/semaphore';

async function settle() {
  for (let i = 0; i < 30; i++) await nextTurn();
}

const frame = () => ({ data: Buffer.alloc(16) });

/** A lane whose jobs finish when the test says so. */
function controlledLane(options) {
  const lane = new Lane(options);
  const [running, log] = [new Map(), []];
  const add = (name, job = {}) =>
    lane.add({
      bytes: 1,
      start: () => new Promise((resolve) => running.set(name, resolve)),
      end: (ending) => log.push(`${name} ${ending.error?.code ?? Object.keys(ending)}`),
      ...job,
    });
  const finish = (name) => {
    running.get(name)();
    running.delete(name);
    return settle();
  };
  return { lane, add, finish, log, running: () => [...running.keys()] };
}

describe('the scheduler', () => {
  let lanes;
  const newLane = (options) => lanes[lanes.push(controlledLane(options)) - 1];
  /** Adds a job that makes a frame at once and hands it to `next`. */
  const produce = (source, name, next) =>
    source.add(name, {
      start: async () => frame(),
      end({ result }, source) {
        markSource(result, source);
        if (result) next(result);
      },
    });

  beforeEach(() => {
    lanes = [];
    configure({ workers: 3, maxQueueBytes: 1600 });
  });
  afterEach(() => {
    for (const { lane } of lanes) lane.abort('the test is over');
    configure();
  });

  it('gives results in the order of arrival, whichever finishes first', async () => {
    const { add, finish, log } = newLane();
    ['a', 'b', 'c'].forEach((name) => add(name));
    await settle();
    await finish('b');
    await finish('c');
    expect(log).to.deep.equal([]);
    await finish('a');
    expect(log).to.deep.equal(['a result', 'b result', 'c result']);
  });

  it('makes no new frames while earlier ones wait further on', async () => {
    const [decoder, slow] = [newLane(), newLane()];
    let made = 0;
    for (let i = 0; i < 100; i++) produce(decoder, i, (input) => slow.add(made++, { input }));
    await settle();
    const before = made;
    expect(before).to.be.within(2, 6);
    await slow.finish(0);
    expect(made).to.equal(before + 1);
  });

  it('does not let a lane that keeps only the latest hold back its source', async () => {
    const [decoder, slow] = [newLane(), newLane()];
    let made = 0;
    for (let i = 0; i < 20; i++)
      produce(decoder, i, (input) => slow.add(made++, { input, replaceKey: String(i % 10) }));
    await settle();
    expect(made).to.equal(20);
  });

  it('does not deadlock on a flow that loops back', async () => {
    const loop = newLane();
    let finished = 0;
    const again = (input) =>
      loop.add('again', { input, start: async () => 0, end: () => finished++ });
    for (let i = 0; i < 20; i++) produce(loop, i, again);
    await settle();
    expect(finished).to.equal(20);
  });

  it('keeps the newest frame of each topic, and serves topics in turn', async () => {
    const { add, finish, log, running } = newLane({ oneAtATime: true });
    add('first');
    await settle();
    for (const name of ['a1', 'b1', 'a2']) add(name, { replaceKey: name[0] });
    await finish('first');
    expect(running()).to.deep.equal(['a2']);
    add('a3', { replaceKey: 'a' });
    await finish('a2');
    expect(running()).to.deep.equal(['b1']);
    await finish('b1');
    await finish('a3');
    expect(log).to.deep.equal([
      'a1 dropped',
      'first result',
      'b1 result',
      'a2 result',
      'a3 result',
    ]);
  });

  it('refuses past maxQueueBytes, yet leaves room for another lane', () => {
    const [full, other] = [newLane(), newLane()];
    for (const name of ['a', 'b', 'c']) full.add(name, { bytes: 800 });
    for (const name of ['d', 'e', 'f']) other.add(name, { bytes: 50 });
    expect([...full.log, ...other.log]).to.deep.equal(['c PW_LIMIT', 'f PW_LIMIT']);
  });

  it('gives back the room of jobs that start, are replaced or are aborted', async () => {
    const { lane, add } = newLane({ oneAtATime: true });
    add('first', { bytes: 100 });
    add('old', { bytes: 20, replaceKey: 'door' });
    add('new', { bytes: 3, replaceKey: 'door' });
    expect(waitingBytes()).to.equal(103);
    await settle();
    expect(waitingBytes()).to.equal(3);
    lane.abort('stop');
    expect(waitingBytes()).to.equal(0);
  });

  it('refuses frames under way only when they far outnumber what their source lets out', async () => {
    const [decoder, slow] = [newLane(), newLane()];
    produce(decoder, 'frame', (input) => {
      for (let copy = 0; copy < 13; copy++) slow.add(copy, { input, bytes: 1000 });
    });
    await settle();
    expect(slow.log).to.deep.equal(['12 PW_LIMIT']);
  });

  it('ends each job exactly once on an abort, and then serves new ones', async () => {
    const { lane, add, finish, log } = newLane();
    ['a', 'b', 'c'].forEach((name) => add(name));
    await settle();
    expect(lane.abort('stop')).to.equal(3);
    add('d');
    await finish('a');
    await finish('d');
    expect(log).to.deep.equal(['a PW_ABORTED', 'b PW_ABORTED', 'c PW_ABORTED', 'd result']);
  });

  it('keeps the last worker for a source that has none', async () => {
    const [semaphore, admitted] = [new FairSemaphore(() => 3), []];
    for (const source of ['slow', 'slow', 'slow', 'camera', 'camera'])
      semaphore.take(source).then(() => admitted.push(source));
    await settle();
    expect(admitted).to.deep.equal(['slow', 'slow', 'camera']);
    semaphore.release('camera');
    await settle();
    expect(admitted).to.deep.equal(['slow', 'slow', 'camera', 'camera']);
  });
});
