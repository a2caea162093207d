// Other releases of Node.js, npm and Node-RED, installed apart from the checkout, once for each machine.
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';

// `--force` lets npm install a Node.js for another processor.
const FLAGS = ['--no-audit', '--no-fund', '--ignore-scripts', '--force', '--loglevel=error'];

/** npm hands its own settings to scripts, and they would point a nested npm back at this checkout. */
const OUR_OWN = /^npm_(config_(local_)?prefix|package_|lifecycle_|execpath|node_execpath)/;
const env = Object.fromEntries(Object.entries(process.env).filter(([key]) => !OUR_OWN.test(key)));

function installOnce(name, install) {
  const folder = join(tmpdir(), 'pixelwire-runtimes', name);
  const done = join(folder, 'installed');
  if (!existsSync(done)) {
    rmSync(folder, { recursive: true, force: true });
    install(folder);
    writeFileSync(done, '');
  }
  return folder;
}

/** The folder of that package. */
export function installApart(name, version) {
  const prefix = installOnce(`${name}-${version}`, (folder) => {
    mkdirSync(folder, { recursive: true });
    writeFileSync(join(folder, 'package.json'), '{ "private": true }');
    const command = ['install', '--prefix', folder, ...FLAGS, `${name}@${version}`];
    execFileSync('npm', command, { cwd: folder, env, stdio: 'pipe' });
  });
  return join(prefix, 'node_modules', name);
}

/** conda-forge's build where micromamba can install it for this processor, or else a copy from npm. */
export function nodeBinary(version, arch = process.arch) {
  if (arch !== process.arch || spawnSync('micromamba', ['--version']).status !== 0)
    return join(installApart(`node-${process.platform}-${arch}`, version), 'bin/node');
  const prefix = installOnce(`nodejs-${version}`, (folder) => {
    const channel = ['--override-channels', '--channel', 'conda-forge'];
    const command = ['create', '--yes', '--prefix', folder, ...channel, `nodejs=${version}`];
    execFileSync('micromamba', command, { stdio: 'pipe' });
  });
  return join(prefix, 'bin/node');
}

/**
 * Options for `startNodeRed`, with an `env` whose PATH leads to these releases. What is not named is
 * the checkout's own.
 */
export function runtime({ node: nodeVersion, npm, nodeRed }) {
  const node = nodeVersion ? nodeBinary(nodeVersion) : process.execPath;
  const npmFolder = npm ? [join(installApart('npm', npm), '../.bin')] : [];
  return {
    node,
    redJs: nodeRed && join(installApart('node-red', nodeRed), 'red.js'),
    env: { ...env, PATH: [...npmFolder, dirname(node), env.PATH].join(delimiter) },
  };
}
