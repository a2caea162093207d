// Flows in node-red-node-test-helper's runtime.
import { once } from 'node:events';
import { createRequire } from 'node:module';
import { setTimeout as sleep } from 'node:timers/promises';
import helper from 'node-red-node-test-helper';
import { loadNodeSets } from '../../dist/scripts/node-sets.js';

const require = createRequire(import.meta.url);
const SETS = Object.values(require('../../package.json')['node-red'].nodes).map((path) =>
  require(`../../${path}`),
);
const PATIENCE_MS = 25000;

helper.init(require.resolve('node-red'));

export { helper };
export const definitions = loadNodeSets().flatMap((set) => set.definitions);

/** For `helper.load`: our node sets, and the core nodes of these names, such as `common/20-inject`. */
export const modulesWith = (core) => [
  ...SETS,
  ...core.map((name) => require(`@node-red/nodes/core/${name}.js`)),
];

export async function until(condition, what = 'a condition') {
  for (const deadline = Date.now() + PATIENCE_MS; !condition();) {
    if (Date.now() > deadline) throw new Error(`gave up waiting for ${what}`);
    await sleep(2);
  }
}

/** Node-RED knows a configuration node by its having no place. */
const placeOf = ({ type }) => (type.endsWith('-config') ? {} : { x: 0, y: 0 });

/**
 * Deploys nodes, wired in a row unless they have `wires`; `out` and `out2` collect messages. Ids are
 * `n0`, `n1`… unless given. `core` names more core nodes to load, such as `function/10-function`.
 * `credentials` are by node id. Call `stopFlow` afterwards.
 */
export async function startFlow(nodes, { settings = {}, core = [], credentials } = {}) {
  const ids = nodes.map((node, i) => node.id ?? `n${i}`);
  const flow = [
    ...nodes.map((node, i) => ({
      id: ids[i],
      wires: i + 1 < ids.length ? [[ids[i + 1]]] : [['out'], ['out2']],
      ...node,
    })),
    { id: 'catch', type: 'catch', wires: [['errors']] },
    { id: 'complete', type: 'complete', scope: ids, wires: [['completed']] },
    ...['out', 'out2', 'errors', 'completed'].map((id) => ({ id, type: 'helper' })),
  ].map((node) => ({ z: 'tab', ...placeOf(node), ...node }));
  helper.settings(settings);
  const modules = modulesWith(['common/24-complete', 'common/25-catch', ...core]);
  const apps = {};
  const takeApps = ({ httpNode, httpAdmin }) => Object.assign(apps, { httpNode, httpAdmin });
  const config = [{ id: 'tab', type: 'tab' }, ...flow];
  await helper.load([...modules, takeApps], config, credentials);

  const collect = (id) => {
    const messages = [];
    helper.getNode(id).on('input', (msg) => messages.push(msg));
    return messages;
  };
  const [out, out2, errors, completed] = ['out', 'out2', 'errors', 'completed'].map(collect);
  const send = (msg, id = ids[0]) => helper.getNode(id).receive(msg);
  return {
    ...{ out, out2, errors, completed, send, config, ...apps },
    node: (id = ids[0]) => helper.getNode(id),
    /** Sends one message and gives the next that comes out, or that the Catch node gets, with its `error`. */
    async ask(msg) {
      const lists = [out, out2, errors];
      const before = lists.map((list) => list.length);
      const grown = () => lists.findIndex((list, i) => list.length > before[i]);
      send(msg);
      await until(() => grown() >= 0, 'an answer');
      return lists[grown()][before[grown()]];
    },
  };
}

/** A deploy over the running flow. `helper.setFlows` would give up after 300 ms. */
export async function redeploy(flow, type = 'full') {
  const started = once(require('@node-red/util').events, 'flows:started');
  await require('@node-red/runtime/lib/nodes').setFlows(flow, {}, type);
  await started;
}

/**
 * Keeps the workers from stopping with each flow, for a run of many small ones, by holding one node
 * open in a mock Node-RED. Call what it returns to close that.
 */
export function keepWorkers() {
  const handlers = {};
  let construct;
  const RED = {
    httpAdmin: require('express')(),
    auth: { needsPermission: () => (request, response, next) => next() },
    settings: {},
    nodes: { createNode() {}, registerType: (_, each) => (construct ??= each) },
  };
  require('#nodes/sets/geometry')(RED);
  construct.call({ on: (event, handler) => (handlers[event] = handler), status() {} }, {});
  return () => new Promise((resolve) => handlers.close(true, resolve));
}

/** The same for the tests of one `describe`. */
export function shareWorkersBetweenTests() {
  let release;
  before(() => void (release = keepWorkers()));
  after(() => release());
}

export async function stopFlow() {
  await helper.unload();
}

/** One message through one node. */
export async function throughNode(node, msg, options) {
  try {
    return await (await startFlow([node], options)).ask(msg);
  } finally {
    await stopFlow();
  }
}
