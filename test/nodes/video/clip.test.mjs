import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect } from 'chai';
import { decode, decodeAll } from '#engine';
import { frameAt, numberedFrame, numbersInGif, START } from '../../support/clips.mjs';
import { shareWorkersBetweenTests, startFlow, stopFlow, until } from '../../support/flow.mjs';
import { frameOf, photo } from '../../support/scenes.mjs';
import { distance } from '../running-example.mjs';

const MOVING = { motion: { moving: true } };

async function clipsOf(config, messages, count = 1) {
  const flow = await startFlow([{ type: 'pw-clip', secondsBefore: 2, secondsAfter: 1, ...config }]);
  for (const msg of messages) flow.send(msg);
  await until(
    () => flow.out.length >= count && flow.completed.length + flow.errors.length >= messages.length,
    'clips',
  );
  return flow;
}
const seconds = (count, more = () => ({})) =>
  Array.from({ length: count }, (_, i) => frameAt(i, 1000 * i, more(i)));
const warningsOf = (flow) =>
  flow
    .node()
    .warn.getCalls()
    .flatMap((call) => (call.thisValue === flow.node() ? call.args : []))
    .join();

describe('pw-clip', () => {
  shareWorkersBetweenTests();
  let folder;
  beforeEach(() => void (folder = mkdtempSync(join(tmpdir(), 'pixelwire-'))));
  afterEach(async () => {
    await stopFlow();
    rmSync(folder, { recursive: true });
  });

  it('sends the seconds around motion, with the properties of the trigger', async () => {
    const { out } = await clipsOf(
      {},
      seconds(9, (i) => i === 5 && { ...MOVING, chatId: 7 }),
    );
    expect(await numbersInGif(out[0].payload)).to.deep.equal([3, 4, 5, 6]);
    expect(out[0]).to.include({ topic: 'door', chatId: 7 });
    expect(out[0].clip).to.include({ mimeType: 'image/gif', width: 64, frames: 4, seconds: 4 });
    expect(out[0].clip).to.include({ start: START + 3000, end: START + 6000 });
  });

  it('ignores motion if told to, and takes msg.trigger on a frame', async () => {
    const messages = seconds(9, (i) => ({ ...MOVING, trigger: i === 4 }));
    const { out } = await clipsOf({ onMotion: false }, messages);
    expect(await numbersInGif(out[0].payload)).to.deep.equal([2, 3, 4, 5]);
  });

  it('sends the clip of each camera after a doorbell, although the cameras go silent', async () => {
    const frames = ['door', 'yard'].map((topic, i) => frameAt(i, 0, { topic }));
    const bell = { topic: 'bell', payload: 'doorbell pressed' };
    const { out } = await clipsOf({ secondsBefore: 60, secondsAfter: 0 }, [...frames, bell], 2);
    expect(out.map(({ topic }) => topic)).to.have.members(['door', 'yard']);
  });

  it('makes a time-lapse, and sends it early for the camera that a trigger names', async () => {
    const config = { mode: 'time-lapse', intervalSeconds: 3, frameCount: 4, framesPerSecond: 5 };
    const others = [{ payload: 'OFF' }, { payload: false }, frameAt(0, 0, { topic: 'yard' })];
    const messages = [...seconds(14), ...others, frameAt(15, 15000), { topic: 'door', payload: 1 }];
    const { out, errors } = await clipsOf(config, messages, 2);
    expect(await numbersInGif(out[0].payload)).to.deep.equal([0, 3, 6, 9]);
    expect(await numbersInGif(out[1].payload)).to.deep.equal([12, 15]);
    expect([out[0].clip.seconds, out.length, errors]).to.deep.equal([0.8, 2, []]);
  });

  it('takes decoded frames and changes of size, and leaves a damaged frame out', async () => {
    const messages = seconds(6, (i) => i === 4 && MOVING);
    messages[1].payload = await decode(messages[1].payload);
    messages[2].payload = numberedFrame(2, 30, 40);
    messages[3].payload = messages[3].payload.subarray(0, -30);
    const flow = await clipsOf({ secondsBefore: 3, secondsAfter: 0 }, messages);
    expect(await numbersInGif(flow.out[0].payload)).to.deep.equal([1, 2, 4]);
    expect(warningsOf(flow)).to.contain('a damaged frame was left out');
  });

  it('stores only what changes in a GIF, and still shows each frame', async () => {
    const scene = photo('coffee', 160, 120);
    const frames = Array.from({ length: 8 }, (_, seed) => {
      const objects = [{ left: 15 * seed, top: 40, width: 20, height: 20, level: 255 }];
      return frameOf(scene, { seed, noise: 1, objects });
    });
    const messages = frames.map((payload, i) => ({ payload, trigger: i === 0 || i === 7 }));
    const { out } = await clipsOf(
      { mode: 'time-lapse', intervalSeconds: 0, quality: 95 },
      messages,
      2,
    );
    expect(out[1].payload.length).to.be.below(2 * out[0].payload.length);
    const shown = await decodeAll(out[1].payload);
    expect(shown).to.have.length(7);
    expect(distance(shown[6], frames[7])).to.be.below(5);
  });

  it('reports a trigger with no frames, and a frame that is no image', async () => {
    const flow = await startFlow([{ type: 'pw-clip', secondsBefore: 0, secondsAfter: 0 }]);
    const errorOf = async (payload) => (await flow.ask({ payload })).error.message;
    expect(await errorOf(true)).to.contain('there are no frames');
    expect(await errorOf('<html><body>Log in</body></html>')).to.contain('HTML');
    expect(await errorOf(numberedFrame(1).subarray(0, 20))).to.contain('damaged');
    flow.send(frameAt(1, 0));
    expect(await errorOf(true)).to.contain('"door", because that camera sent no frame');
  });

  it('saves each clip under a new name, which no topic can turn into a path', async () => {
    const config = { mode: 'time-lapse', intervalSeconds: 0, frameCount: 1, format: 'avi', folder };
    const messages = [0, 1].map((i) => frameAt(i, i, { topic: '../up/stairs' }));
    const { out } = await clipsOf(config, messages, 2);
    const names = readdirSync(folder).sort();
    expect(names.join()).to.match(/^(up-stairs_2030-01-0\d_\d\d-\d\d-00)\.avi,\1_2\.avi$/);
    for (const { filename, payload } of out) expect(readFileSync(filename)).to.deep.equal(payload);
  });

  it('still sends a clip that cannot be saved', async () => {
    writeFileSync(join(folder, 'file'), '');
    const config = { mode: 'time-lapse', frameCount: 1, folder: join(folder, 'file') };
    const flow = await clipsOf(config, seconds(1));
    await until(() => flow.errors.length > 0);
    expect(flow.errors[0].error.code).to.equal('PW_IO');
    expect(flow.out[0]).not.to.have.property('filename');
  });

  it('says that a reset discards a recording', async () => {
    const flow = await clipsOf(
      { secondsAfter: 60 },
      seconds(2, () => MOVING),
      0,
    );
    flow.send({ reset: true });
    await until(() => warningsOf(flow).includes('1 unfinished clip was discarded'));
    expect((await flow.ask({})).error.message).to.contain('there are no frames');
  });

  it('names a missing ffmpeg when it is deployed', async () => {
    const { PATH } = process.env;
    process.env.PATH = folder;
    try {
      const flow = await startFlow([{ type: 'pw-clip', format: 'mp4' }]);
      const logged = () =>
        flow
          .node()
          .error.getCalls()
          .map(({ args }) => String(args[0]))
          .join();
      await until(() => logged().includes('apt install ffmpeg'));
    } finally {
      process.env.PATH = PATH;
    }
  });
});
