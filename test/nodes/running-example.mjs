// An example flow, deployed just as it is shipped.
import { createRequire } from 'node:module';
import { expect } from 'chai';
import { readExample, roleOf } from '../support/examples.mjs';
import { helper, modulesWith, stopFlow, until } from '../support/flow.mjs';
import { shapeOf } from '../support/images.mjs';

const require = createRequire(import.meta.url);
const { hooks } = require('node-red');
const HOOK = 'onReceive.example';
const CORE = [
  ...['common/20-inject', 'common/21-debug', 'common/60-link'],
  ...['common/90-comment', 'function/10-switch', 'function/15-change', 'function/80-template'],
  ...['function/89-trigger', 'network/21-httpin', 'sequence/17-split'],
];

async function deploy(flow) {
  const example = { errors: [] };
  const nodes = flow.map((config) => ({ config, inputs: [] }));
  const byRole = (role) => nodes.find(({ config }) => roleOf(config) === role);
  // A hook sees each message before its node can change it.
  hooks.add(HOOK, ({ msg, destination: { id, node } }) => {
    if (node.type === 'catch') example.errors.push(msg.error.message);
    else nodes.find(({ config }) => config.id === id).inputs.push({ ...msg });
  });
  // The test helper cannot load a flow with two Catch nodes.
  const catcher = { id: 'catch', type: 'catch', z: flow[0].id, x: 0, y: 0, wires: [[]] };
  const watched = flow.some(({ type }) => type === 'catch') ? flow : [...flow, catcher];
  helper.settings({});
  await helper.load([...modulesWith(CORE), (RED) => (example.app = RED.httpNode)], watched);

  /** The first `count` messages to reach a node. */
  const messagesAt = async (role, count) => {
    const { inputs } = byRole(role);
    await until(() => inputs.length >= count || example.errors.length, `messages at ${role}`);
    expect(example.errors).to.deep.equal([]);
    return inputs.slice(0, count);
  };
  const messageAt = async (role) => (await messagesAt(role, 1))[0];
  return Object.assign(example, {
    messagesAt,
    messageAt,
    payloadAt: async (role) => (await messageAt(role)).payload,
    /** Clicks an Inject node's button, to spare the wait for its timer. */
    press(role, times) {
      for (let i = 0; i < times; i++) helper.getNode(byRole(role).config.id).receive();
    },
  });
}

/** A test that runs an example, which must also reach each of its previews and raise no error. */
export function itRuns(name, behaviour, check) {
  it(`${name} ${behaviour}`, async () => {
    const flow = readExample(name);
    try {
      const example = await deploy(flow);
      await check(example);
      for (const node of flow)
        if (node.type === 'pw-preview') await example.messageAt(roleOf(node));
      expect(example.errors).to.deep.equal([]);
    } finally {
      hooks.remove(HOOK);
      await stopFlow();
    }
  });
}

/** The samples of one pixel of an 8-bit image. */
export function pixelAt({ data, width, height }, x, y) {
  const channels = data.length / (width * height);
  const start = (y * width + x) * channels;
  return [...data.subarray(start, start + channels)];
}

export const meanOf = (samples) => samples.reduce((sum, each) => sum + each, 0) / samples.length;

/** The mean absolute difference of the samples of two 8-bit images. */
export function distance(a, b) {
  expect(shapeOf(a)).to.equal(shapeOf(b));
  return meanOf(a.data.map((sample, i) => Math.abs(sample - b.data[i])));
}
