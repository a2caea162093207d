// What the tests of pw-camera share.
import { inspect } from 'node:util';
import { startServer } from '../../support/cameras.mjs';
import { helper, startFlow, stopFlow, until } from '../../support/flow.mjs';

export const LOGIN = { username: 'watcher', password: 'p@ss w:rd/é' };

/** Call it in a `describe`. It gives `startServer` for servers that end with each test. */
export function useServers() {
  const servers = [];
  afterEach(async () => {
    await stopFlow();
    await Promise.all(servers.splice(0).map((server) => server.kill()));
  });
  return async (...args) => servers[servers.push(await startServer(...args)) - 1];
}

export async function startCamera(settings, login, options = {}) {
  const { more = [], credentials, ...rest } = options;
  const camera = { type: 'pw-camera', framesPerSecond: 50, wires: [['out']], ...settings };
  const flow = await startFlow([camera, ...more], {
    ...rest,
    credentials: { n0: { ...login }, ...credentials },
  });
  const statuses = [];
  flow.node().on('call:status', ({ args }) => statuses.push(args[0]));
  return Object.assign(flow, {
    statuses,
    /** Waits for this many more frames. */
    async frames(count = 1) {
      const { length } = flow.out;
      await until(
        () => flow.out.length >= length + count,
        `frames; errors: ${inspect(flow.errors)}`,
      );
      return flow.out.slice(length);
    },
    async error(index = 0) {
      await until(() => flow.errors.length > index, 'an error');
      return flow.errors[index].error;
    },
    /** All that the node has said so far. */
    told: () =>
      inspect([flow.errors, statuses, helper.log().args], { depth: 9, maxArrayLength: null }),
  });
}
