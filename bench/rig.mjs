// A real Node-RED with the agent inside it.
import { once } from 'node:events';
import { chain } from '../test/support/camera-job.mjs';
import { startNodeRed } from '../test/support/node-red-process.mjs';

const AGENT = new URL('inside/agent.mjs', import.meta.url).href;

const ENDS = [
  { id: 'tab', type: 'tab' },
  {
    id: 'end',
    z: 'tab',
    x: 900,
    y: 100,
    type: 'function',
    func: "global.get('bench').arrive(msg);",
    outputs: 0,
    wires: [],
  },
  { id: 'catch', z: 'tab', x: 100, y: 200, type: 'catch', wires: [['end']] },
];

/** Deploys a row of nodes for each entry of `flows`, and gives `work` a way to command the agent. */
export async function withRig(flows, work, { pixelwire } = {}) {
  const rows = Object.entries(flows).flatMap(([name, nodes]) => chain(name, nodes, 'end'));
  const nodeRed = await startNodeRed({
    // Every output of a node leads on, so that each message comes back.
    flows: [...ENDS, ...rows.map((node) => ({ ...node, wires: [node.wires[0], node.wires[0]] }))],
    settings: { pixelwire, functionGlobalContext: { bench: {} } },
    settingsCode: `process.once('message', () => import(${JSON.stringify(AGENT)}));`,
  });
  const died = once(nodeRed.child, 'exit').then(() => [
    { error: `Node-RED ended:\n${nodeRed.log()}` },
  ]);
  const ask = async (command, options) => {
    nodeRed.child.send({ command, options });
    const [{ result, error }] = await Promise.race([once(nodeRed.child, 'message'), died]);
    if (error) throw new Error(error);
    return result;
  };
  try {
    await ask('load the agent');
    return await work(ask);
  } finally {
    await nodeRed.stop();
  }
}
