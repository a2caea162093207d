// Scripts stand in for ffmpeg and rpicam-vid here. test/interop has the real ffmpeg.
import { createServer } from 'node:net';
import { expect } from 'chai';
import { grayJpeg, isAlive, startServer, usePrograms } from '../../support/cameras.mjs';
import { stopFlow, until } from '../../support/flow.mjs';
import { freePort } from '../../support/node-red-process.mjs';
import { LOGIN, startCamera } from './running-camera.mjs';

/** Writes frames whose comment holds its process id and arguments. It ignores a request to end. */
const sending = (count = Infinity) => `
  process.on('SIGTERM', () => {});
  const frame = Buffer.from('${grayJpeg(9).toString('hex')}', 'hex');
  const note = Buffer.from(JSON.stringify({ pid: process.pid, args: process.argv.slice(2) }));
  const head = Buffer.of(0xff, 0xd8, 0xff, 0xfe, (note.length + 2) >> 8, note.length + 2);
  let sent = 0;
  setInterval(() => sent++ < ${count} && process.stdout.write(Buffer.concat([head, note, frame.subarray(2)])), 20);`;
const failing = (words) => `console.error(${words}); process.exit(1);`;
const noteIn = ({ payload }) => JSON.parse(payload.subarray(6, 4 + payload.readUInt16BE(4)));
// Nothing listens there.
const HOST = `127.0.0.1:${await freePort()}`;
const RTSP = `rtsp://${HOST}/live?token=t0ken`;

describe('pw-camera through a program', () => {
  let restore;
  const use = (scripts) => (restore = usePrograms(scripts));
  before(function () {
    if (process.platform === 'win32') this.skip();
  });
  afterEach(async () => {
    await stopFlow();
    restore();
  });

  it('passes the URL as one argument with no shell, and leaves no process behind', async () => {
    use({ ffmpeg: sending() });
    const flow = await startCamera({ url: `rtsp://${HOST}/a;b$(c)&d` }, LOGIN);
    const { pid, args } = noteIn((await flow.frames())[0]);
    expect(args[args.indexOf('-i') + 1]).to.equal(
      `rtsp://watcher:p%40ss%20w%3Ard%2F%C3%A9@${HOST}/a;b$(c)&d`,
    );
    await stopFlow();
    expect(isAlive(pid)).to.equal(false);
  });

  it('does not give it the login for another origin that the camera redirects to', async () => {
    use({ ffmpeg: sending() });
    const replyTo = (request) => {
      if (request.includes('OPTIONS')) return '200 OK';
      if (request.includes('Authorization')) return `302 Moved\r\nLocation: rtsp://${HOST}/moved`;
      return '401 Unauthorized\r\nWWW-Authenticate: Digest realm="cam", nonce="1"';
    };
    const server = await startServer(undefined, () =>
      createServer((socket) =>
        socket.on('data', (request) => socket.write(`RTSP/1.0 ${replyTo(request)}\r\n\r\n`)),
      ),
    );
    const flow = await startCamera({ url: `rtsp://${server.host}/live` }, LOGIN);
    const [frame] = await flow.frames().finally(server.kill);
    expect(noteIn(frame).args).to.include(`rtsp://${HOST}/moved`);
  });

  it('ends a program that has stalled before it starts the next', async () => {
    use({ ffmpeg: sending(1) });
    const flow = await startCamera({ url: RTSP, stallSeconds: 2 });
    const [first, second] = (await flow.frames(2)).map(noteIn);
    expect([isAlive(first.pid), isAlive(second.pid)]).to.deep.equal([false, true]);
    expect((await flow.error()).message).to.include('no frame for 2 s');
  });

  it('ends the program on a stop message', async () => {
    use({ ffmpeg: sending() });
    const flow = await startCamera({ url: '/dev/video-test' });
    const { pid } = noteIn((await flow.frames())[0]);
    flow.send({ payload: 'stop' });
    await until(() => !isAlive(pid));
    expect(flow.errors).to.deep.equal([]);
  });

  it("repeats the program's last words without the login or the URL", async () => {
    use({
      ffmpeg: failing(
        `process.argv.find((a) => a.startsWith('rtsp')) + ': odd fault for', ${JSON.stringify(LOGIN)}.password`,
      ),
    });
    const flow = await startCamera({ url: RTSP }, LOGIN);
    expect((await flow.error()).message).to.include('odd fault');
    expect(flow.told()).to.not.match(/watcher|p(@|%40)ss|t0ken/);
  });

  it('encodes the frames of a USB camera that has no JPEG of its own', async () => {
    use({ ffmpeg: `if (process.argv.includes('copy')) process.exit(1); ${sending()}` });
    const flow = await startCamera({ url: '/dev/video-test', width: 1280, height: 720 });
    expect(noteIn((await flow.frames())[0]).args).to.include.members([
      'v4l2',
      '/dev/video-test',
      '1280x720',
    ]);
    expect(flow.errors).to.deep.equal([]);
  });

  for (const name of ['rpicam-vid', 'libcamera-vid']) {
    it(`reads the Pi camera through ${name}`, async () => {
      use({ [name]: sending() });
      const flow = await startCamera({ url: 'rpicam:1', framesPerSecond: 8 });
      expect(noteIn((await flow.frames())[0]).args.join(' ')).to.match(
        /--camera 1 .*--codec mjpeg --framerate 8 /,
      );
    });
  }

  for (const [url, advice] of [
    [RTSP, /ffmpeg is not installed.*apt install ffmpeg/],
    ['rpicam', /rpicam-vid is not installed.*apt install rpicam-apps/],
  ]) {
    it(`names the program that ${url} lacks, and how to install it`, async () => {
      use({});
      const { code, message } = await (await startCamera({ url })).error();
      expect(code).to.equal('PW_IO');
      expect(message).to.match(advice);
    });
  }
});
