// What depends on settings.js and on stored credentials, in a Node-RED process.
import { expect } from 'chai';
import { ADMIN_AUTH } from '../../support/admin-auth.mjs';
import { grayJpeg, snapshotOf, startServer } from '../../support/cameras.mjs';
import { until } from '../../support/flow.mjs';
import { startNodeRed } from '../../support/node-red-process.mjs';

const FRAME = grayJpeg(50);
const basic = (login) => `Basic ${btoa(login)}`;
const guarded = (request, response) =>
  request.headers.authorization === basic('ann:s3cret')
    ? snapshotOf(FRAME)(request, response)
    : response.writeHead(401, { 'WWW-Authenticate': 'Basic' }).end();

describe('a camera and a stream behind logins', function () {
  this.timeout(120000);
  let nodeRed, camera, other;
  const admin = (user, path, body, type = 'application/json') =>
    fetch(`${nodeRed.url}/admin/${path}`, {
      method: body ? 'POST' : 'GET',
      headers: { 'Content-Type': type, ...(user && { Authorization: `Bearer ${user}` }) },
      body: JSON.stringify(body),
    });
  const oneFrame = async (config, more) => {
    const body = { nodeId: 'cam', config, username: 'ann', ...more };
    return (await admin('writer', 'pixelwire/camera-frame', body)).json();
  };

  before(async () => {
    [camera, other] = [await startServer(guarded), await startServer(guarded)];
    nodeRed = await startNodeRed({
      settings: { httpAdminRoot: '/admin', httpNodeRoot: '/home' },
      settingsCode: `${ADMIN_AUTH}
        settings.httpNodeAuth = (request, response, next) =>
          request.headers.authorization === '${basic('guest:door')}' ? next() : response.sendStatus(401);`,
      env: { DOOR_URL: camera.url, OTHER_URL: other.url },
    });
    const credentials = { username: 'ann', password: 's3cret' };
    await admin('writer', 'flows', [
      { id: 'tab', type: 'tab' },
      {
        id: 'cam',
        z: 'tab',
        x: 0,
        y: 0,
        type: 'pw-camera',
        url: '${DOOR_URL}',
        credentials,
        wires: [['live']],
      },
      { id: 'live', z: 'tab', x: 0, y: 0, type: 'pw-stream', path: '/door', wires: [] },
    ]);
    await until(() => camera.requests.length > 3);
  });
  after(() => Promise.all([nodeRed.stop(), camera.kill(), other.kill()]));

  it('serves the stream under httpNodeRoot, only with httpNodeAuth', async () => {
    for (const path of ['door', 'door.jpg'])
      expect((await fetch(`${nodeRed.url}/home/${path}`)).status).to.equal(401);
    const response = await fetch(`${nodeRed.url}/home/door.jpg`, {
      headers: { authorization: basic('guest:door') },
    });
    expect(Buffer.from(await response.arrayBuffer())).to.deep.equal(FRAME);
  });

  it('keeps the login out of the flow and the log', async () => {
    const flows = await (await admin('writer', 'flows')).text();
    expect(flows + nodeRed.log())
      .to.include('pw-camera')
      .and.not.match(/s3cret|"ann"/);
  });

  it('shows one frame only to users who may write the flows, and only for JSON', async () => {
    const ask = async (user, type) =>
      (await admin(user, 'pixelwire/camera-frame', {}, type)).status;
    expect([
      await ask(),
      await ask('reader'),
      await ask('writer'),
      await ask('writer', 'text/plain'),
    ]).to.deep.equal([401, 401, 200, 415]);
  });

  it('uses the stored password for the deployed origin', async () => {
    for (const config of [
      { url: '${DOOR_URL}' },
      { url: 'DOOR_URL', urlType: 'env' },
      { url: `${camera.url}/new` },
    ])
      expect((await oneFrame(config)).picture, config.url).to.include({ width: 32, height: 24 });
  });

  it('uses it for no other origin', async () => {
    for (const url of [
      other.url,
      '${OTHER_URL}',
      `${other.url}/?p={password}`,
      `${camera.url}@${other.host}`,
    ])
      expect((await oneFrame({ url })).error, url).to.include('Type the password again');
    expect(other.requests).to.deep.equal([]);
  });

  it('uses a typed password anywhere, also for a node that is not deployed', async () => {
    const ask = (password) => oneFrame({ url: '${OTHER_URL}' }, { nodeId: 'new', password });
    expect(await ask('s3cret')).to.have.property('picture');
    expect((await ask('wrong')).error).to.include('401');
    await until(() => other.sockets.size === 0);
  });
});
