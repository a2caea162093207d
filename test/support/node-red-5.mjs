// Node-RED 5 needs Node.js 22, so both are installed apart from the checkout, once for each machine.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const FOLDER = join(tmpdir(), 'pixelwire-node-red-5');
const NODE_PACKAGE = `node-${process.platform}-${process.arch}`;

/** The `node` and `redJs` for `startNodeRed`. */
export function nodeRed5() {
  const done = join(FOLDER, 'installed');
  if (!existsSync(done)) {
    mkdirSync(FOLDER, { recursive: true });
    writeFileSync(join(FOLDER, 'package.json'), '{ "private": true }');
    const flags = [
      '--prefix',
      FOLDER,
      '--no-audit',
      '--no-fund',
      '--ignore-scripts',
      '--loglevel=error',
    ];
    execFileSync('npm', ['install', ...flags, `${NODE_PACKAGE}@22`, 'node-red@5'], { cwd: FOLDER });
    writeFileSync(done, '');
  }
  return {
    node: join(FOLDER, 'node_modules', NODE_PACKAGE, 'bin/node'),
    redJs: join(FOLDER, 'node_modules/node-red/red.js'),
  };
}
