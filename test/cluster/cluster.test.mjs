import { expect } from 'chai';
import { probe } from '#engine';
import { readExample } from '../support/examples.mjs';
import { until } from '../support/flow.mjs';
import { Cluster } from './cluster.mjs';

const BURST = 60;
/** A second camera for the producer, which hands it ready-made JPEGs faster than the workers finish them. */
const FAST_CAMERA = {
  ...{ id: 'pw-producer-fast-camera', type: 'mqtt in', z: 'pw-producer-tab', x: 0, y: 0 },
  ...{ broker: 'pw-producer-broker', topic: 'camera', datatype: 'buffer', qos: '1' },
  wires: [['pw-producer-label']],
};

const idsOf = (messages) => messages.map(({ id }) => id);
const workersOf = (messages) => [...new Set(messages.map(({ worker }) => worker))];

describe('a producer and two workers around a broker', function () {
  this.timeout(180000);
  const cluster = new Cluster();
  const { frames, results, errors } = cluster.seen;
  const workers = {};
  let producer;

  async function startWorker(name) {
    workers[name] = await cluster.join(readExample('cluster/Worker'), {
      topic: '$share/workers/pixelwire/frames',
      env: { WORKER_NAME: name },
    });
  }

  /** The producer's own last word on a frame: `done`, `failed` or `lost`. */
  const verdictOn = (id) =>
    producer
      .log()
      .match(new RegExp(`(done|failed|lost) ${id}`, 'g'))
      ?.at(-1)
      .split(' ')[0];
  const settled = (ids) => until(() => ids.every(verdictOn), "the producer's verdicts");

  /** Has the producer send frames, and gives their ids. */
  async function produce(count) {
    const before = frames.length;
    for (let i = 0; i < count; i++)
      await fetch(`${producer.url}/inject/pw-producer-clock`, { method: 'POST' });
    await until(() => frames.length === before + count, 'the frames');
    return idsOf(frames.slice(before));
  }

  /** Checks that each of some new frames gets one answer, and gives the names of who answered. */
  async function workersThatAnswer(count) {
    const ids = await produce(count);
    await settled(ids);
    const answers = () => results.filter(({ id }) => ids.includes(id));
    await until(() => answers().length >= count, 'the results');
    expect(idsOf(answers())).to.have.members(ids);
    for (const { id, worker, payload } of answers()) {
      await until(() => producer.log().includes(`done ${id} on ${worker}`), 'the producer');
      expect(await probe(payload)).to.include({
        format: 'jpeg',
        width: 640,
        height: 360,
        type: 'gray8',
      });
    }
    return workersOf(answers());
  }

  before(async () => {
    await cluster.startBroker();
    const logged = { console: true };
    producer = await cluster.join([...readExample('cluster/Producer'), FAST_CAMERA], {
      topic: 'pixelwire/errors',
      changes: { clock: { once: false, repeat: '' }, done: logged, failed: logged, lost: logged },
    });
    await startWorker('first');
    await startWorker('second');
  });
  after(() => cluster.stop());

  it('processes every frame once, some on each worker', async () => {
    expect(await workersThatAnswer(20)).to.have.members(['first', 'second']);
    expect(errors).to.deep.equal([]);
  });

  it('sends back the reason for a frame that is no image', async () => {
    const properties = { userProperties: { id: 'page' } };
    await cluster.client.publishAsync('pixelwire/frames', '<html></html>', { qos: 1, properties });
    await settled(['page']);
    expect(producer.log()).to.match(/failed page on (first|second): .*HTML/);
  });

  for (const [ending, signal] of Object.entries({ stopped: 'SIGTERM', killed: 'SIGKILL' })) {
    it(`carries on when a busy worker is ${ending}, and tells the producer of each frame that it took along`, async () => {
      if (!workers.second) await startWorker('second');
      expect(await workersThatAnswer(4)).to.have.members(['first', 'second']);

      const [firstFrame, firstResult] = [frames.length, results.length];
      for (let i = 0; i < BURST; i++)
        cluster.client.publish('camera', frames[0].payload, { qos: 1 });
      await until(() => frames.length === firstFrame + BURST, 'the burst');
      await until(
        () => workersOf(results.slice(firstResult)).includes('second'),
        'its first result',
      );
      await workers.second.stop(signal);
      delete workers.second;
      const ids = idsOf(frames.slice(firstFrame));

      // A worker answers in order, so after these it has nothing left of the burst.
      expect(await workersThatAnswer(6)).to.deep.equal(['first']);
      await settled(ids);
      const [done, failed] = [results, errors].map((list) =>
        list.filter(({ id }) => ids.includes(id)),
      );
      const lost = ids.filter((id) => !idsOf([...done, ...failed]).includes(id));
      expect([...idsOf(done), ...idsOf(failed), ...lost], 'none twice').to.have.members(ids);
      expect(lost.length + failed.length).to.be.within(1, BURST / 2);
      expect(ids.filter((id) => verdictOn(id) === 'lost')).to.deep.equal(lost);

      const doneOn = (name) => done.filter(({ worker }) => worker === name).length;
      console.log(
        `\n  ${ending} with ${BURST} frames sent: ${doneOn('first')} done by the other, ${doneOn('second')} by itself, ${failed.length} failed, ${lost.length} lost`,
      );
    });
  }
});
