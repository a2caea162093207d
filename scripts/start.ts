// `npm start`: a real Node-RED on loopback, in a scratch folder, with the demo flow running.
import { spawn } from 'node:child_process';
import { copyFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './paths';
import { linkedUserDir, loopbackSettings, RED_JS } from './scratch-node-red';

const DEMO = join(ROOT, 'examples/tasks/Live camera.json');

const port = Number(process.env.PORT ?? 1880);
const settings = loopbackSettings(port);
const userDir = linkedUserDir();
writeFileSync(join(userDir, 'settings.js'), `module.exports = ${JSON.stringify(settings)};\n`);
copyFileSync(DEMO, join(userDir, 'flows.json'));

console.log(`When the flows have started, the editor is at http://127.0.0.1:${port}`);
console.log(`and the live picture is at http://127.0.0.1:${port}/live`);
console.log(
  'Ctrl-C stops Node-RED and discards your changes, so export any flow that you want to keep.',
);
const nodeRed = spawn(process.execPath, [RED_JS, '--userDir', userDir], {
  cwd: userDir,
  stdio: 'inherit',
});
for (const signal of ['SIGINT', 'SIGTERM'] as const) process.on(signal, () => nodeRed.kill(signal));
nodeRed.on('exit', (code) => {
  rmSync(userDir, { recursive: true, force: true });
  process.exitCode = code ?? 0;
});
