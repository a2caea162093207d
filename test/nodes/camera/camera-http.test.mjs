import { createHash } from 'node:crypto';
import { createServer as createTcpServer } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect } from 'chai';
import jpeg from 'jpeg-js';
import { PNG } from 'pngjs';
import { grayJpeg, partOf, snapshotOf, streamOf } from '../../support/cameras.mjs';
import { redeploy, shareWorkersBetweenTests, stopFlow, until } from '../../support/flow.mjs';
import { LOGIN, startCamera, useServers } from './running-camera.mjs';

const FRAME = grayJpeg(100);
const snapshots = snapshotOf(FRAME);
const stream = streamOf(() => FRAME);
const answering = (status, headers) => (_, response) => response.writeHead(status, headers).end();

const withBasic = (handle) => (request, response) =>
  request.headers.authorization ===
  `Basic ${Buffer.from(`${LOGIN.username}:${LOGIN.password}`).toString('base64')}`
    ? handle(request, response)
    : answering(401, { 'WWW-Authenticate': 'Basic realm="cam"' })(request, response);

/** Digest with MD5, whose nonce lasts for two requests. */
function withDigest(handle, { saysStale, qop }) {
  const md5 = (...parts) => createHash('md5').update(parts.join(':')).digest('hex');
  let uses = 0;
  return (request, response) => {
    const fields = [...(request.headers.authorization ?? '').matchAll(/(\w+)="?([^",]*)/g)];
    const given = Object.fromEntries(fields.map(([, key, value]) => [key, value]));
    const middle = qop ? [given.nc, given.cnonce, 'auth'] : [];
    const secret = md5(LOGIN.username, 'cam', LOGIN.password);
    const isRight = given.response === md5(secret, given.nonce, ...middle, md5('GET', request.url));
    const nonce = `n${uses >> 1}`;
    if (isRight && given.nonce === nonce) return void (uses++, handle(request, response));
    const more = `${qop ? ', qop="auth"' : ''}${isRight && saysStale ? ', stale=TRUE' : ''}`;
    response
      .writeHead(401, { 'WWW-Authenticate': `Digest realm="cam", nonce="${nonce}"${more}` })
      .end('no');
  };
}

describe('pw-camera on HTTP', () => {
  shareWorkersBetweenTests();
  const serve = useServers();

  it('polls snapshots over one connection, with the topic and the time of arrival', async () => {
    const server = await serve(snapshots);
    const before = Date.now();
    const flow = await startCamera({ url: server.url, name: 'door' });
    const [msg] = await flow.frames(4);
    expect(msg).to.deep.include({ payload: FRAME, topic: 'door' });
    expect(msg.timestamp).to.be.within(before, Date.now());
    expect(new Set(server.requests.map(({ socket }) => socket)).size).to.equal(1);
  });

  it('reads a stream with one request, and caps its rate', async () => {
    const server = await serve(streamOf(() => FRAME, 2));
    const flow = await startCamera({
      url: server.url,
      name: 'door',
      topic: 'yard',
      framesPerSecond: 10,
    });
    const frames = await flow.frames(5);
    expect(frames[4]).to.deep.include({ payload: FRAME, topic: 'yard' });
    expect(frames[4].timestamp - frames[0].timestamp).to.be.at.least(340);
    expect(server.requests).to.have.length(1);
  });

  it('does not take the pause between slow snapshots for a stall', async () => {
    const server = await serve(snapshots);
    const flow = await startCamera({ url: server.url, framesPerSecond: 0.5, stallSeconds: 1.5 });
    await flow.frames(2);
    expect([flow.errors, server.requests.length]).to.deep.equal([[], 2]);
  });

  for (const [name, handle] of Object.entries({
    'a snapshot with the wrong type': snapshotOf(FRAME, 'text/html'),
    'a snapshot with no end marker': snapshotOf(FRAME.subarray(0, -2)),
    'a snapshot with a second picture': snapshotOf(Buffer.concat([FRAME, grayJpeg(0)])),
    'a stream with no end markers': streamOf(() => FRAME.subarray(0, -2)),
    'a stream that is labelled as one image': (_, response) =>
      response.setHeader('Content-Type', 'image/jpeg').write(Buffer.concat(Array(5).fill(FRAME))),
  })) {
    it(`reads ${name}`, async () => {
      const flow = await startCamera({ url: (await serve(handle)).url });
      expect((await flow.frames())[0].payload).to.deep.equal(FRAME);
      expect(flow.errors).to.deep.equal([]);
    });
  }

  it('reads a camera whose header lines end in a bare line feed', async () => {
    const head = 'HTTP/1.0 200 OK\nContent-Type: multipart/x-mixed-replace;boundary=frame\n\n';
    const server = await serve(undefined, () =>
      createTcpServer((socket) =>
        socket.resume().write(Buffer.concat([Buffer.from(head), partOf(FRAME)])),
      ),
    );
    const flow = await startCamera({ url: server.url });
    expect((await flow.frames())[0].payload).to.deep.equal(FRAME);
  });

  it('turns a PNG snapshot into a JPEG', async () => {
    const png = PNG.sync.write({ width: 16, height: 8, data: Buffer.alloc(512, 255) });
    const flow = await startCamera({ url: (await serve(snapshotOf(png, 'image/png'))).url });
    expect(jpeg.decode((await flow.frames())[0].payload)).to.include({ width: 16, height: 8 });
  });

  describe('with a login', () => {
    for (const [name, handle] of Object.entries({
      Basic: withBasic(snapshots),
      'Digest, with stale nonces': withDigest(snapshots, { saysStale: true, qop: true }),
      'Digest, with no qop and nonces that expire unannounced': withDigest(snapshots, {}),
    })) {
      it(`answers ${name}`, async () => {
        const server = await serve(handle);
        const flow = await startCamera({ url: `${server.url}/a.jpg?size=1` }, LOGIN);
        await flow.frames(6);
        expect(flow.errors).to.deep.equal([]);
        expect(server.requests[0].headers).to.not.have.property('authorization');
      });
    }

    it('takes it from inside the URL, and warns without showing it', async () => {
      const { host } = await serve(withBasic(stream));
      const flow = await startCamera({
        url: `http://watcher:${encodeURIComponent(LOGIN.password)}@${host}/`,
      });
      await flow.frames();
      expect(flow.told())
        .to.include('the URL holds a password')
        .and.not.match(/watcher|p(@|%40)ss/);
    });

    it('never shows it, even when the camera repeats it', async () => {
      const { url } = await serve((request, response) =>
        response.end(`<html><title>${request.url}</title>`),
      );
      const flow = await startCamera({ url: `${url}/?u={username}&p={password}` }, LOGIN);
      await flow.error();
      expect(flow.told())
        .to.include('HTML page')
        .and.not.match(/watcher|p(@|%40)ss/);
    });

    it('follows a redirect with it on the same origin', async () => {
      const moved = answering(302, { Location: '/new' });
      const { url } = await serve(
        withBasic((request, response) =>
          (request.url === '/new' ? stream : moved)(request, response),
        ),
      );
      await (await startCamera({ url }, LOGIN)).frames();
    });

    it('follows a redirect to another origin without it', async () => {
      const other = await serve(snapshots);
      const { url } = await serve(withBasic(answering(307, { Location: other.url })));
      const flow = await startCamera({ url }, LOGIN);
      await flow.frames(2);
      other.handle = withBasic(snapshots);
      expect((await flow.error()).message).to.match(/401.*redirected/);
      for (const { headers } of other.requests)
        expect(headers).to.not.have.property('authorization');
    });
  });

  describe('in an outage', () => {
    const h264 = Buffer.from('0000000167640028acd94078', 'hex');
    const page = '<!DOCTYPE html><title>Sign in</title>';
    for (const [cause, handle, login] of [
      [/401.*needs a user name/, withBasic(stream)],
      [/401.*Check the user name/, withBasic(stream), { ...LOGIN, password: 'wrong' }],
      [/404/, answering(404)],
      [/too many redirects/, answering(302, { Location: '/' })],
      [/HTML page/, snapshotOf(page, 'text/html')],
      [/empty answer/, answering(200)],
      [/cut short/, snapshotOf(FRAME.subarray(0, -8))],
      [/H\.264/, streamOf(() => h264)],
      [/closed by/, (request) => request.socket.destroy()],
    ]) {
      it(`reports ${cause} once, turns red, and recovers`, async () => {
        const server = await serve(handle);
        const flow = await startCamera({ url: server.url, topic: 'door' }, login);
        const { code, message } = await flow.error();
        expect([code, flow.errors[0].topic]).to.deep.equal(['PW_IO', 'door']);
        expect(message).to.match(cause);
        const { length } = server.requests;
        await until(() => server.requests.length > length && flow.statuses.at(-1)?.fill === 'red');
        server.handle = stream;
        await until(() => flow.statuses.at(-1).fill === 'green');
        expect(flow.errors).to.have.length(1);
      });
    }

    it('reports each time that the camera is killed', async () => {
      const server = await serve(stream);
      await server.kill();
      const flow = await startCamera({ url: server.url });
      expect((await flow.error()).message).to.include('refused');
      for (let outages = 1; outages < 3; outages++) {
        await server.restart();
        await flow.frames();
        expect(flow.errors).to.have.length(outages);
        await server.kill();
        await flow.error(outages);
      }
    });

    for (const [name, handle] of Object.entries({
      'a stream that goes silent': streamOf((i) => i < 2 && FRAME),
      'a stream that trickles without a frame': streamOf(() => FRAME.subarray(0, 30)),
      'a camera that never answers': () => {},
    })) {
      it(`gives up ${name}, and connects again`, async () => {
        const server = await serve(handle);
        const flow = await startCamera({ url: server.url, stallSeconds: 0.5 });
        expect((await flow.error()).message).to.include('no frame for 0.5 s');
        server.handle = stream;
        await flow.frames();
        await until(() => server.requests[0].socket.destroyed);
      });
    }
  });

  describe('with messages', () => {
    it('stops, and starts again', async () => {
      const server = await serve(stream);
      const flow = await startCamera({ url: server.url });
      await flow.frames();
      flow.send({ payload: ' Stop' });
      await until(() => server.sockets.size === 0 && flow.statuses.at(-1)?.text === 'stopped');
      flow.send({ payload: true });
      await flow.frames(3);
      expect([flow.errors, server.requests.length]).to.deep.equal([[], 2]);
    });

    it('gives one frame on the message that asked, and disconnects', async () => {
      const server = await serve(stream);
      const flow = await startCamera({ url: server.url, autoStart: false });
      expect(await flow.ask({ payload: 1, kept: 'yes' })).to.deep.include({
        payload: FRAME,
        kept: 'yes',
      });
      await until(() => server.sockets.size === 0);
      await sleep(50);
      expect([flow.out.length, server.requests.length]).to.deep.equal([1, 1]);
    });

    it('gives that frame at once, however slow the rate', async () => {
      const flow = await startCamera({ url: (await serve(snapshots)).url, framesPerSecond: 0.001 });
      await flow.frames();
      expect(await flow.ask({ kept: 'yes' })).to.deep.include({ payload: FRAME, kept: 'yes' });
      expect(flow.out).to.have.length(2);
    });

    it('fails the message that asked, if there is no frame', async () => {
      const flow = await startCamera({ url: (await serve(answering(404))).url, autoStart: false });
      expect(await flow.ask({ kept: 'yes' })).to.nested.include({
        kept: 'yes',
        'error.code': 'PW_IO',
      });
    });

    it('takes no URL from them', async () => {
      const [server, other] = [await serve(snapshots), await serve(snapshots)];
      const flow = await startCamera({ url: server.url, autoStart: false });
      await flow.ask({ url: other.url, payload: other.url });
      expect(flow.told()).to.include('msg.url is ignored');
      await stopFlow();
      const wrong = await startCamera({ url: 'url', urlType: 'msg' });
      expect((await wrong.error()).code).to.equal('PW_PARAMETER');
      expect((await wrong.ask({ url: other.url })).error.code).to.equal('PW_PARAMETER');
      expect(other.requests).to.deep.equal([]);
    });
  });

  it('takes its URL from an environment variable', async () => {
    process.env.PIXELWIRE_TEST_URL = (await serve(stream)).url;
    try {
      await (await startCamera({ url: 'PIXELWIRE_TEST_URL', urlType: 'env' })).frames();
    } finally {
      delete process.env.PIXELWIRE_TEST_URL;
    }
  });

  it('has one connection after a deploy of any kind, and none after the last', async () => {
    const server = await serve(stream);
    const flow = await startCamera({ url: server.url });
    await flow.frames();
    for (const [i, type] of ['full', 'flows', 'nodes'].entries()) {
      await redeploy(
        flow.config.map((node) => (node.id === 'n0' ? { ...node, topic: type } : node)),
        type,
      );
      await until(() => server.requests.length === i + 2 && server.sockets.size === 1, type);
    }
    await stopFlow();
    await until(() => server.sockets.size === 0);
  });

  it('has a test scene that moves', async () => {
    const [a, b] = await (await startCamera({ url: 'test', width: 160 })).frames(2);
    expect(jpeg.decode(a.payload)).to.include({ width: 160, height: 120 });
    expect(a.payload.equals(b.payload)).to.equal(false);
  });
});
