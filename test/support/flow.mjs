// Flows in node-red-node-test-helper's runtime.
import { createRequire } from 'node:module';
import helper from 'node-red-node-test-helper';

const require = createRequire(import.meta.url);
const SETS = Object.values(require('../../package.json')['node-red'].nodes).map((path) =>
  require(`../../${path}`),
);
const CORE = ['common/24-complete', 'common/25-catch'];

helper.init(require.resolve('node-red'));

export { helper };
export const definitions = SETS.flatMap((set) => set.definitions);

export async function until(condition, what = 'a condition') {
  for (const deadline = Date.now() + 25000; !condition();) {
    if (Date.now() > deadline) throw new Error(`gave up waiting for ${what}`);
    await new Promise((resolve) => setTimeout(resolve, 2));
  }
}

/**
 * Deploys nodes, wired in a row unless they have `wires`; `out` and `out2` collect messages. Ids are
 * `n0`, `n1`… unless given. `core` names more core nodes to load, such as `function/10-function`.
 * Call `stopFlow` afterwards.
 */
export async function startFlow(nodes, { settings = {}, core = [] } = {}) {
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
  ].map((node) => ({ z: 'tab', x: 0, y: 0, ...node }));
  helper.settings(settings);
  const coreNodes = [...CORE, ...core].map((name) => require(`@node-red/nodes/core/${name}.js`));
  await helper.load([...SETS, ...coreNodes], [{ id: 'tab', type: 'tab' }, ...flow]);

  const collect = (id) => {
    const messages = [];
    helper.getNode(id).on('input', (msg) => messages.push(msg));
    return messages;
  };
  const [out, out2, errors, completed] = ['out', 'out2', 'errors', 'completed'].map(collect);
  const send = (msg, id = ids[0]) => helper.getNode(id).receive(msg);
  return {
    ...{ out, out2, errors, completed, send },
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

/** Keeps the workers from stopping with each flow, for a run of many small ones. Call what it returns to end that. */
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
