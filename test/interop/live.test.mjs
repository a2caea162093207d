// pw-camera against real servers, and pw-stream against real readers.
import { execFile } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect } from 'chai';
import jpeg from 'jpeg-js';
import { MjpegSplitter } from '#engine';
import { startCamera, useServers } from '../nodes/camera/running-camera.mjs';
import { grayJpeg } from '../support/cameras.mjs';
import { stopFlow, until } from '../support/flow.mjs';
import { startLighttpd, startMotion, startRtspServer } from './servers.mjs';
import { tool } from './tools.mjs';

const LOGIN = { username: 'watcher', password: 'p@ss/w#rd%41' };
const FRAME = grayJpeg(80, 320, 240);
const sizeOf = ({ payload }) => (({ width, height }) => `${width}×${height}`)(jpeg.decode(payload));

/** The ids of this process's children with that name. */
const childrenNamed = (name) =>
  readdirSync('/proc').filter((pid) => {
    try {
      return new RegExp(`^\\d+ \\(${name}\\) . ${process.pid} `).test(
        readFileSync(`/proc/${pid}/stat`, 'utf8'),
      );
    } catch {
      return false;
    }
  });

const SERVERS = {
  lighttpd: {
    start: () => startLighttpd(FRAME, LOGIN),
    scheme: 'http',
    paths: ['sha256', 'md5', 'all', 'basic'].map((each) => `/${each}/a.jpg`),
  },
  motion: { start: () => startMotion(LOGIN), scheme: 'http', paths: ['/', '/current'] },
  "GStreamer's RTSP server": {
    start: () => startRtspServer(LOGIN),
    scheme: 'rtsp',
    paths: ['/h264', '/jpeg'],
  },
};

for (const [name, { start, scheme, paths }] of Object.entries(SERVERS)) {
  describe(`pw-camera with ${name}`, function () {
    this.timeout(120000);
    let server;
    const open = (path, settings, login = LOGIN) =>
      startCamera(
        { url: `${scheme}://${server.host}${path}`, framesPerSecond: 5, ...settings },
        login,
      );
    before(async () => {
      server = await start();
      // motion listens some seconds before it has a picture.
      await (await open(paths[0])).frames();
      await stopFlow();
    });
    afterEach(async () => {
      await stopFlow();
      expect(childrenNamed('ffmpeg')).to.deep.equal([]);
    });
    after(() => server?.stop());

    for (const path of paths) {
      it(`gets frames from ${path}`, async () => {
        const flow = await open(path);
        expect((await flow.frames(3)).map(sizeOf)).to.deep.equal(Array(3).fill('320×240'));
        expect(flow.errors).to.deep.equal([]);
      });
    }

    it('names a wrong password as 401, and does not show it', async () => {
      const flow = await open(paths[0], {}, { ...LOGIN, password: 'n0t-this' });
      expect((await flow.error()).message).to.include('401');
      expect(flow.told()).to.not.match(/n0t-this|watcher/);
    });

    it('reports a stall and a kill once each, and recovers from both', async () => {
      const flow = await open(paths[0], { stallSeconds: 6 });
      await flow.frames(2);
      server.stall();
      expect((await flow.error(0).finally(server.resume)).message).to.include('no frame for 6 s');
      await flow.frames(2);
      await server.kill();
      await flow.error(1);
      await until(() => /refused/.test(flow.statuses.at(-1).text));
      await server.restart();
      await flow.frames(2);
      expect(flow.errors.map(({ error }) => error.code)).to.deep.equal(['PW_IO', 'PW_IO']);
    });

    if (scheme !== 'rtsp') return;
    it('scales the frames, and repeats none when the cap is above their rate', async () => {
      const frames = await (await open(paths[0], { width: 160, framesPerSecond: 50 })).frames(12);
      expect(sizeOf(frames[0])).to.equal('160×120');
      expect(new Set(frames.map(({ payload }) => payload.toString('hex'))).size).to.equal(12);
    });
  });
}

describe('pw-camera with lighttpd over HTTPS', () => {
  let server;
  before(async () => (server = await startLighttpd(FRAME, LOGIN, { isSecure: true })));
  afterEach(stopFlow);
  after(() => server?.stop());

  const open = (tls) => {
    const more = tls && [{ id: 'tls', type: 'tls-config', cert: '', key: '', ca: '', ...tls }];
    const url = `https://${server.host}/all/a.jpg`;
    return startCamera({ url, tls: tls && 'tls' }, LOGIN, { more, core: ['network/05-tls'] });
  };

  it('refuses a self-signed certificate, and says how to accept it', async () => {
    expect((await (await open()).error()).message).to.match(/not trusted.*TLS configuration/);
  });

  it('accepts the certificate of its TLS configuration', async () => {
    const flow = await open({ ca: join(server.folder, 'cert.pem'), verifyservercert: true });
    expect((await flow.frames())[0].payload).to.deep.equal(FRAME);
  });

  it('accepts any certificate if that configuration does not verify', async () => {
    expect((await (await open({ verifyservercert: false })).frames())[0].payload).to.deep.equal(
      FRAME,
    );
  });
});

describe('pw-camera and pw-stream with ffmpeg', function () {
  this.timeout(60000);
  const serve = useServers();

  it('names a USB camera that is not there', async () => {
    const { message } = await (await startCamera({ url: '/dev/video-none' })).error();
    expect(message).to.include('there is no device /dev/video-none');
  });

  it('serves a stream in which ffprobe finds the frames', async () => {
    const more = [{ type: 'pw-flip' }, { type: 'pw-stream', path: '/door' }];
    const flow = await startCamera(
      { url: 'test', width: 160, framesPerSecond: 20, wires: [['n1']] },
      {},
      { more },
    );
    const { url } = await serve(flow.httpNode);
    const { stdout, stderr } = await promisify(execFile)('ffprobe', [
      ...[
        '-v',
        'error',
        '-analyzeduration',
        '1',
        '-read_intervals',
        '%+#5',
        '-count_frames',
        '-of',
        'json',
      ],
      ...[
        '-show_entries',
        'format=format_name:stream=codec_name,width,height,nb_read_frames',
        `${url}/door`,
      ],
    ]);
    const { format, streams } = JSON.parse(stdout);
    expect([format.format_name, stderr]).to.deep.equal(['mpjpeg', '']);
    expect(streams[0]).to.include({
      codec_name: 'mjpeg',
      width: 160,
      height: 120,
      nb_read_frames: '5',
    });
  });
});

describe("frames of libjpeg's that lack their end marker", () => {
  const scene = tool('ffmpeg', [
    '-v',
    'error',
    '-f',
    'lavfi',
    '-i',
    'testsrc=s=100x75',
    '-frames',
    '1',
    '-c:v',
    'ppm',
    '-f',
    'image2pipe',
    '-',
  ]);
  for (const options of [
    [],
    ['-restart', '1'],
    ['-optimize', '-sample', '2x1'],
    ['-grayscale'],
    ['-progressive'],
  ]) {
    it(`are taken whole, and not when cut in half: cjpeg ${options.join(' ')}`, () => {
      const frame = tool('cjpeg', options, scene);
      const stream = Buffer.concat([
        frame.subarray(0, -2),
        frame.subarray(0, frame.length >> 1),
        frame,
      ]);
      expect(new MjpegSplitter().push(stream)).to.deep.equal([frame, frame]);
    });
  }
});
