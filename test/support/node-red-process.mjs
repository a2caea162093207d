// A real Node-RED in a process of its own, on loopback, with a scratch user directory.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { linkedUserDir, loopbackSettings, RED_JS } from '../../dist/scripts/scratch-node-red.js';

export { ROOT } from '../../dist/scripts/paths.js';
export { linkedUserDir };

export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await new Promise((resolve) => server.close(resolve));
  return port;
}

/**
 * `settings` is JSON for settings.js, and `settingsCode` is JavaScript that may change `settings` further.
 * `node` and `redJs` choose another Node.js and Node-RED. A `userDir` that is passed in is not removed.
 */
export async function startNodeRed({
  flows = [],
  settings = {},
  settingsCode = '',
  userDir,
  env,
  node = process.execPath,
  redJs = RED_JS,
  patienceMs = 90000,
} = {}) {
  const directory = userDir ?? linkedUserDir();
  const port = await freePort();
  const all = { ...loopbackSettings(port), ...settings };
  writeFileSync(
    join(directory, 'settings.js'),
    `const settings = ${JSON.stringify(all)};\n${settingsCode}\nmodule.exports = settings;\n`,
  );
  writeFileSync(join(directory, 'flows.json'), JSON.stringify(flows));

  const child = spawn(node, [redJs, '--userDir', directory], {
    cwd: directory,
    env: { ...process.env, ...env },
    stdio: ['ignore', 'pipe', 'pipe', 'ipc'],
  });
  const exited = once(child, 'exit');
  let log = '';
  const stop = async (signal = 'SIGINT') => {
    child.kill(signal);
    const timer = setTimeout(() => child.kill('SIGKILL'), 20000);
    const [code] = await exited;
    clearTimeout(timer);
    if (!userDir) rmSync(directory, { recursive: true, force: true });
    return code;
  };
  try {
    await new Promise((resolve, reject) => {
      const fail = (why) => reject(new Error(`Node-RED ${why}:\n${log}`));
      const timer = setTimeout(fail, patienceMs, 'did not start').unref();
      exited.then(() => fail('ended'));
      for (const stream of [child.stdout, child.stderr]) {
        stream.on('data', (chunk) => {
          log += chunk;
          if (String(chunk).includes('Waiting for missing types'))
            setTimeout(fail, 100, 'lacks node types');
          if (String(chunk).includes('Started flows')) resolve(clearTimeout(timer));
        });
      }
    });
  } catch (error) {
    await stop('SIGKILL');
    throw error;
  }
  return { url: `http://127.0.0.1:${port}`, userDir: directory, child, log: () => log, stop };
}
