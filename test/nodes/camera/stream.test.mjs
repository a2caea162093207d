import { setTimeout as sleep } from 'node:timers/promises';
import { createRequire } from 'node:module';
import { expect } from 'chai';
import jpeg from 'jpeg-js';
import { grayJpeg, watch } from '../../support/cameras.mjs';
import {
  redeploy,
  shareWorkersBetweenTests,
  startFlow,
  helper,
  until,
} from '../../support/flow.mjs';
import { useServers } from './running-camera.mjs';

const saving = createRequire(import.meta.url)('#src/runner/saving');
const [DARK, LIGHT] = [20, 220].map((level) => grayJpeg(level));
const decoded = (level) => ({
  type: 'gray8',
  width: 16,
  height: 8,
  data: Buffer.alloc(128, level),
});
const bodyOf = async (url) => Buffer.from(await (await fetch(url)).arrayBuffer());

describe('pw-stream', () => {
  shareWorkersBetweenTests();
  const serve = useServers();

  async function startStream(settings, options, more = []) {
    const flow = await startFlow(
      [{ type: 'pw-stream', path: '/door', wires: [], ...settings }, ...more],
      options,
    );
    const server = await serve(flow.httpNode);
    const show = async (payload, topic) => {
      const { length } = flow.completed;
      flow.send({ payload, topic });
      await until(() => flow.completed.length > length);
    };
    return { ...flow, server, show, url: `${server.url}/door` };
  }

  it('passes JPEG files on unchanged, starting with the newest', async () => {
    const { url, show } = await startStream();
    await show(DARK);
    const viewer = await watch(url);
    await show(LIGHT.toString('base64'));
    await until(() => viewer.frames.length === 2);
    expect(viewer.response.headers['content-type']).to.match(
      /^multipart\/x-mixed-replace; boundary=/,
    );
    expect(viewer.frames).to.deep.equal([DARK, LIGHT]);
  });

  it('serves the newest frame, and says so when there is none', async () => {
    const { url, show, send } = await startStream();
    expect((await fetch(`${url}.jpg`)).status).to.equal(503);
    await show(DARK);
    await show(LIGHT);
    const { headers } = await fetch(`${url}.jpg`);
    expect([headers.get('content-type'), headers.get('cache-control')]).to.deep.equal([
      'image/jpeg',
      'no-store, no-transform',
    ]);
    expect(await bodyOf(`${url}.jpg?t=1`)).to.deep.equal(LIGHT);
    send({ reset: true });
    expect((await fetch(`${url}.jpg`)).status).to.equal(503);
  });

  it('lets a viewer choose a topic', async () => {
    const { url, show } = await startStream();
    const query = `?topic=${encodeURIComponent('yard/süd 1')}`;
    const [one, all] = [await watch(url + query), await watch(url)];
    await show(DARK, 'door');
    await show(LIGHT, 'yard/süd 1');
    await show(DARK, 'door');
    await until(() => all.frames.length === 3 && one.frames.length > 0);
    expect(one.frames).to.deep.equal([LIGHT]);
    expect(await bodyOf(`${url}.jpg${query}`)).to.deep.equal(LIGHT);
    expect((await fetch(`${url}.jpg?topic=none`)).status).to.equal(503);
  });

  it('encodes other images once for all viewers, and not at all for none', async () => {
    const { save } = saving;
    let encodings = 0;
    saving.save = (...args) => (encodings++, save(...args));
    try {
      const { url, show } = await startStream();
      for (const level of [1, 2, 90]) await show(decoded(level));
      expect(encodings).to.equal(0);
      const viewers = await Promise.all([1, 2, 3].map(() => watch(url)));
      await until(() => viewers.every(({ frames }) => frames.length === 1));
      expect(jpeg.decode(await bodyOf(`${url}.jpg`)).data[0]).to.be.closeTo(90, 1);
      expect(encodings).to.equal(1);
    } finally {
      saving.save = save;
    }
  });

  it('skips frames for a stalled viewer, and holds nobody back', async () => {
    const { url, show, server } = await startStream();
    const large = (i) => Buffer.concat([DARK, Buffer.alloc(1e6, i)]);
    const [stalled, quick] = [await watch(url), await watch(url)];
    stalled.response.pause();
    for (let i = 1; i <= 40; i++) {
      await show(large(i));
      await until(() => quick.frames.length === i);
    }
    for (const socket of server.sockets) expect(socket.writableLength).to.be.below(1.1e6);
    stalled.response.resume();
    await until(() => stalled.frames.at(-1)?.at(-1) === 40);
    expect(stalled.frames.length).to.be.below(30);
  });

  it('limits its viewers, and frees the place of one that leaves', async () => {
    const { url, server } = await startStream({ maxViewers: 2 });
    const [first] = [await watch(url), await watch(url)];
    expect((await watch(url)).response.statusCode).to.equal(503);
    first.close();
    await until(() => server.sockets.size === 1);
    expect((await watch(url)).response.statusCode).to.equal(200);
  });

  it('runs httpNodeMiddleware with the cookies, and CORS', async () => {
    const guard = ({ cookies }, response, next) =>
      cookies.key === 'yes' ? next() : response.sendStatus(403);
    const settings = { httpNodeMiddleware: [guard], httpNodeCors: { origin: 'http://panel.test' } };
    const { url, show } = await startStream({}, { settings });
    await show(DARK);
    for (const each of [url, `${url}.jpg`]) {
      expect((await watch(each)).response.statusCode).to.equal(403);
      const { response } = await watch(each, { headers: { cookie: 'key=yes' } });
      expect(response.statusCode).to.equal(200);
      expect(response.headers['access-control-allow-origin']).to.equal('http://panel.test');
      expect(
        (await fetch(each, { method: 'OPTIONS' })).headers.get('access-control-allow-origin'),
      ).to.equal('http://panel.test');
    }
  });

  it('keeps its viewers through a deploy, and lets them go when it is removed', async () => {
    const { url, config } = await startStream();
    const viewer = await watch(url);
    await redeploy(config);
    helper.getNode('n0').receive({ payload: LIGHT });
    await until(() => viewer.frames.length === 1);
    await redeploy(config.filter(({ id }) => id !== 'n0'));
    await until(() => viewer.isClosed);
    expect((await fetch(`${url}.jpg`)).status).to.equal(404);
  });

  it('reads a path however it is typed', async () => {
    const { server, show } = await startStream({ path: ' cams//Küche 1/ ' });
    await show(DARK);
    expect(await bodyOf(`${server.url}/cams/Küche 1.jpg`)).to.deep.equal(DARK);
  });

  for (const [problem, settings, options, more] of [
    ['path must be', { path: '/:any' }],
    ['path must be', { path: '/' }],
    ['httpNodeRoot is false', {}, { settings: { httpNodeRoot: false } }],
    ['another pw-stream node', {}, {}, [{ type: 'pw-stream', path: '/Door' }]],
  ]) {
    it(`reports at the deploy: ${problem} (${JSON.stringify(settings)})`, async () => {
      const { errors } = await startStream(settings, options, more);
      await until(() => errors.length > 0);
      expect(errors[0].error.message).to.include(problem);
    });
  }

  it('reports what is no image even with no viewer, and keeps the last frame', async () => {
    const { url, show, ask } = await startStream();
    await show(DARK);
    expect((await ask({ payload: 5 })).error.code).to.equal('PW_INPUT');
    expect((await ask({ payload: '<html>Sign in</html>' })).error.message).to.include('HTML');
    expect(await bodyOf(`${url}.jpg`)).to.deep.equal(DARK);
  });

  it('reports once a file that cannot be encoded, and goes on', async () => {
    const { url, show, errors } = await startStream();
    const viewers = [await watch(url), await watch(url)];
    await show(Buffer.from('89504e470d0a1a0a0000', 'hex'));
    await until(() => errors.length > 0);
    await show(DARK);
    await until(() => viewers.every(({ frames }) => frames.length === 1));
    await sleep(10);
    expect(errors.map(({ error }) => error.code)).to.deep.equal(['PW_DECODE']);
  });
});
