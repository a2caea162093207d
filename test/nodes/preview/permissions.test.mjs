import { expect } from 'chai';
import { ADMIN_AUTH } from '../../support/admin-auth.mjs';
import { startNodeRed } from '../../support/node-red-process.mjs';

describe('the preview routes under adminAuth and httpAdminRoot', function () {
  this.timeout(120000);
  let nodeRed;
  before(async () => {
    nodeRed = await startNodeRed({
      settings: { httpAdminRoot: '/admin' },
      settingsCode: ADMIN_AUTH,
    });
  });
  after(() => nodeRed.stop());

  const ask = (user, path, body) =>
    fetch(`${nodeRed.url}/admin/pixelwire/${path}`, {
      method: body ? 'POST' : 'GET',
      headers: {
        'Content-Type': 'application/json',
        ...(user && { Authorization: `Bearer ${user}` }),
      },
      body: JSON.stringify(body),
    });
  const statuses = (...request) =>
    Promise.all(
      [undefined, 'outsider', 'reader', 'writer'].map(
        async (user) => (await ask(user, ...request)).status,
      ),
    );

  it('give pictures only to users who may read the flows', async () => {
    expect(await statuses('thumbnail/node')).to.deep.equal([401, 401, 200, 200]);
    expect(await statuses('preview/pw-flip', {})).to.deep.equal([401, 401, 200, 200]);
  });

  it('run code only for users who may write the flows', async () => {
    const code = 'throw new Error("it ran")';
    for (const [type, values] of [
      ['custom-diffusion', { code }],
      ['volume-filter', { filter: 'custom', code }],
    ]) {
      const request = [`preview/pw-${type}`, { values }];
      expect(await statuses(...request), type).to.deep.equal([401, 401, 401, 200]);
      expect((await (await ask('writer', ...request)).json()).error).to.include('it ran');
    }
    const onlyMore = { values: { moreCode: code } };
    expect((await ask('reader', 'preview/pw-volume-filter', onlyMore)).status).to.equal(401);
  });

  it('stop endless code as soon as a newer preview is asked for', async () => {
    const preview = (code) =>
      ask('writer', 'preview/pw-custom-diffusion', {
        nodeId: 'n',
        values: { code, iterations: 1 },
      });
    const endless = [preview('for (;;);'), preview('for (;;);')];
    // Whichever came second has ended the first, and is under way.
    await Promise.race(endless);
    expect(await (await preview('return 0')).json()).to.have.property('after');
    for (const reply of await Promise.all(endless))
      expect((await reply.json()).error).to.include('a newer preview');
  });
});
