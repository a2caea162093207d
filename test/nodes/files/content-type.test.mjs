import { once } from 'node:events';
import { expect } from 'chai';
import express from 'express';
import { encode, probe } from '#engine';
import { shareWorkersBetweenTests, startFlow, stopFlow } from '../../support/flow.mjs';
import { noiseImage } from '../../support/images.mjs';

const core = ['network/21-httpin', 'network/21-httprequest', 'function/15-change'];
const set = (p, to, tot = 'str') => ({
  type: 'change',
  rules: [{ t: 'set', p, pt: 'msg', to, tot }],
});

describe('a saved file that answers HTTP In', () => {
  let server, origin, flow;
  shareWorkersBetweenTests();
  before(async () => {
    const photo = await encode(noiseImage('rgb24', 8, 8), { format: 'bmp' });
    const app = express()
      .get('/camera', (_, res) => res.cookie('session', 'secret').type('image/bmp').send(photo))
      // What an HTTP In node sends.
      .get('/', (_, res) => flow.send({ payload: photo, res: { _res: res } }));
    await once((server = app.listen(0, '127.0.0.1')), 'listening');
    origin = `http://127.0.0.1:${server.address().port}`;
  });
  after(() => void server.close().closeAllConnections());
  afterEach(stopFlow);

  async function ask(nodes, response = {}) {
    flow = await startFlow([...nodes, { type: 'http response', ...response }], { core });
    const answer = await fetch(origin);
    const body = Buffer.from(await answer.arrayBuffer());
    return { type: answer.headers.get('content-type'), headers: answer.headers, body };
  }
  const fetchPhoto = () => ({
    type: 'http request',
    url: `${origin}/camera`,
    method: 'GET',
    ret: 'bin',
  });

  it('gets the type of the last format', async () => {
    expect((await ask([{ type: 'pw-png' }, { type: 'pw-jpeg' }])).type).to.equal('image/jpeg');
  });

  it("does not get an HTTP Request node's headers", async () => {
    const { type, headers } = await ask([fetchPhoto(), { type: 'pw-png' }]);
    expect([type, headers.get('set-cookie')]).to.deep.equal(['image/png', null]);
  });

  it('gets its own type and length when the flow has added to those headers', async () => {
    const added = set('headers.cache-control', 'no-store');
    const { type, headers, body } = await ask([fetchPhoto(), added, { type: 'pw-png' }]);
    expect([type, headers.get('cache-control')]).to.deep.equal(['image/png', 'no-store']);
    expect(body.toString('latin1', body.length - 8, body.length - 4)).to.equal('IEND');
    expect((await probe(body)).format).to.equal('png');
  });

  it('keeps a type that the flow sets', async () => {
    const headers = { 'Content-Type': 'application/x-download' };
    expect((await ask([{ type: 'pw-png' }], { headers })).type).to.equal('application/x-download');
  });

  it('leaves another answer alone', async () => {
    const { type } = await ask([{ type: 'pw-png' }, set('payload', '{"saved":true}', 'json')]);
    expect(type).to.match(/^application\/json/);
  });
});
