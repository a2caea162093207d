// The oldest Node-RED that the package supports gives Catch nodes no `msg.error.code`.
import { expect } from 'chai';
import { watch } from '../support/cameras.mjs';
import { readExample } from '../support/examples.mjs';
import { until } from '../support/flow.mjs';
import { startNodeRed } from '../support/node-red-process.mjs';
import { runtime } from '../support/runtimes.mjs';

describe('the examples on Node-RED 4.0', function () {
  this.timeout(600000);
  let nodeRed;
  before(async () => {
    const flows = ['tasks/HTTP thumbnail', 'tasks/Live camera'].flatMap(readExample);
    nodeRed = await startNodeRed({ flows, ...runtime({ node: 20, nodeRed: '4.0' }) });
    expect(nodeRed.log()).to.include('Node-RED version: v4.0.');
  });
  after(() => nodeRed?.stop());

  it('answer each failure of a thumbnail with its own status and code', async () => {
    const ask = async (body, query = '') => {
      const headers = { 'content-type': 'application/octet-stream' };
      const response = await fetch(`${nodeRed.url}/thumbnail${query}`, {
        method: 'POST',
        headers,
        body,
      });
      return response.ok ? 'ok' : `${response.status} ${(await response.json()).code}`;
    };
    expect(await ask('P2 1 1 255 7 ')).to.equal('ok');
    expect(await ask('P2 1 1 255 7 ', '?size=big')).to.equal('400 PW_PARAMETER');
    expect(await ask('P5 60000 60000 255 ')).to.equal('413 PW_LIMIT');
    expect(await ask('%PDF-1.7\n')).to.equal('415 PW_UNSUPPORTED');
  });

  it('stream the live camera', async () => {
    const viewer = await watch(`${nodeRed.url}/live`);
    await until(() => viewer.frames.length >= 2).finally(viewer.close);
    expect(viewer.frames[0].equals(viewer.frames[1])).to.equal(false);
  });
});
