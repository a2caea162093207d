import { setTimeout as sleep } from 'node:timers/promises';
import { expect } from 'chai';
import { decode, encode } from '#engine';
import { Announcer, answerNews } from '#nodes/preview/news';
import { NEWS_INTERVAL_MS } from '#nodes/preview/protocol';
import { helper, startFlow, stopFlow, until } from '../../support/flow.mjs';
import { noiseImage } from '../../support/images.mjs';

const thumbnail = async (id) =>
  (await helper.request().get(`/pixelwire/thumbnail/${id}?width=50`)).body;

describe('pw-preview', () => {
  afterEach(stopFlow);

  it('passes any message on untouched', async () => {
    const flow = await startFlow([{ type: 'pw-preview' }]);
    const circular = { data: {} };
    circular.data.owner = circular;
    const broken = { type: 'rgb24', width: 9000, height: 9000, data: Buffer.alloc(17e6) };
    for (const payload of [noiseImage('rgb24', 4, 4), 'text', null, [], circular, broken]) {
      const msg = await flow.ask({ payload, topic: 'door' });
      expect(msg).to.have.keys('payload', 'topic', '_msgid');
      expect(msg.payload).to.equal(payload);
    }
  });

  it('has a small picture of the last image or file, for an editor that opens later', async () => {
    const flow = await startFlow([{ type: 'pw-preview', id: 'shown' }]);
    expect(await thumbnail('shown')).to.deep.equal({});
    const image = noiseImage('rgb24', 400, 200);
    for (const payload of [image, await encode(image, { format: 'jpeg' })]) {
      await flow.ask({ payload });
      expect(await decode((await thumbnail('shown')).after.url)).to.include({
        width: 100,
        height: 50,
      });
    }
  });
});

describe('the news of a picture', () => {
  it('is sent once, and again only after an editor has fetched one', async () => {
    const sent = [];
    const announcer = new Announcer({ comms: { publish: (...news) => sent.push(news) } }, 'node');
    for (let i = 0; i < 20; i++) {
      announcer.frameCame();
      await sleep(NEWS_INTERVAL_MS / 10);
    }
    expect(sent).to.deep.equal([['pixelwire/frame', 'node']]);
    answerNews('node');
    announcer.frameCame();
    announcer.frameCame();
    await until(() => sent.length > 1);
    announcer.stop();
    expect(sent).to.have.length(2);
  });
});
