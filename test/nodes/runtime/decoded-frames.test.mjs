import { expect } from 'chai';
import { helper, startFlow, stopFlow, until } from '../../support/flow.mjs';
import { noiseImage } from '../../support/images.mjs';

const CORE = [
  'common/05-junction',
  'common/21-debug',
  'common/60-link',
  'network/21-httpin',
  'network/10-mqtt',
  'storage/10-file',
];
const FLIP = { type: 'pw-flip' };
const debug = (settings) => ({ type: 'debug', tosidebar: false, ...settings });

async function warningsOf(nodes) {
  const flow = await startFlow(nodes, { core: CORE });
  const send = () => flow.send({ payload: noiseImage('gray8', 4, 4), _msgid: 'ours' });
  let sent = 0;
  flow.node().on('call:status', ({ args }) => (sent += args[0].fill === 'green'));
  send();
  await until(() => sent === 1);
  send();
  await until(() => sent === 2);
  return helper
    .log()
    .args.filter(([{ id, level }]) => id === 'n0' && level === helper.log().WARN)
    .map(([{ msg }]) => msg);
}

describe('a decoded frame on its way to a core node', () => {
  afterEach(stopFlow);

  for (const [name, ...nodes] of [
    ['HTTP Response', { type: 'http response' }],
    ['Write File', { type: 'file', filename: '', overwriteFile: true }],
    ['MQTT Out', { type: 'mqtt out' }],
    ['Debug', debug()],
    [
      'Debug node "behind links"',
      { type: 'junction' },
      { type: 'link out', links: ['n3'], wires: [] },
      { type: 'link in' },
      debug({ name: 'behind links', complete: 'true' }),
    ],
  ]) {
    it(`gives one warning for ${name}, which names a node to put between`, async () => {
      const warnings = await warningsOf([FLIP, ...nodes]);
      expect(warnings).to.have.length(1);
      expect(warnings[0]).to.include(name).and.include('pw-jpeg');
    });
  }

  for (const [name, ...nodes] of [
    ['a Debug node that is off', FLIP, debug({ active: false })],
    ['a Debug node that shows something else', FLIP, debug({ complete: 'payload.width' })],
    ['a file', { type: 'pw-png', mode: 'save' }, debug()],
  ]) {
    it(`gives none for ${name}`, async () => expect(await warningsOf(nodes)).to.deep.equal([]));
  }
});
