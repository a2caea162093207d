// `npm start`: a real Node-RED on loopback, in a scratch folder, with the demo flow running.
import { spawn } from 'node:child_process';
import { copyFileSync, mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ROOT } from './paths';

const DEMO = join(ROOT, 'examples/tasks/Camera preprocessing.json');

const settings = {
  uiHost: '127.0.0.1',
  uiPort: Number(process.env.PORT ?? 1880),
  flowFile: 'flows.json',
  credentialSecret: false,
  telemetry: { enabled: false, updateNotification: false },
  editorTheme: { tours: false, palette: { catalogues: [] } },
};

const userDir = mkdtempSync(join(tmpdir(), 'pixelwire-demo-'));
mkdirSync(join(userDir, 'node_modules/@pixelwire'), { recursive: true });
symlinkSync(ROOT, join(userDir, 'node_modules/@pixelwire/node-red-image'), 'junction');
writeFileSync(join(userDir, 'settings.js'), `module.exports = ${JSON.stringify(settings)};\n`);
copyFileSync(DEMO, join(userDir, 'flows.json'));

console.log(
  `Open http://127.0.0.1:${settings.uiPort} once the flows have started. Ctrl-C stops Node-RED`,
);
console.log('and discards your changes, so export any flow that you want to keep.');
const nodeRed = spawn(
  process.execPath,
  [join(ROOT, 'node_modules/node-red/red.js'), '--userDir', userDir],
  { cwd: userDir, stdio: 'inherit' },
);
for (const signal of ['SIGINT', 'SIGTERM'] as const) process.on(signal, () => nodeRed.kill(signal));
nodeRed.on('exit', (code) => {
  rmSync(userDir, { recursive: true, force: true });
  process.exitCode = code ?? 0;
});
