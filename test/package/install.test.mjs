// The package as users get it: installed into a user directory outside the checkout.
import { execFileSync } from 'node:child_process';
import {
  cpSync,
  existsSync,
  lstatSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect } from 'chai';
import sharp from 'sharp';
import { CAMERA_JOB, chain, SMALL } from '../support/camera-job.mjs';
import { until } from '../support/flow.mjs';
import { ROOT, startNodeRed } from '../support/node-red-process.mjs';
import { runtime } from '../support/runtimes.mjs';

const NAME = '@pixelwire/node-red-image';

const FLOWS = [
  { id: 'tab', type: 'tab' },
  ...chain('in', [
    { type: 'http in', method: 'post', url: '/frame' },
    ...CAMERA_JOB,
    { type: 'http response' },
  ]),
  // It needs the bundled font, and so shows that the assets came along.
  ...chain('text', [
    { type: 'http in', method: 'post', url: '/text' },
    { type: 'pw-annotate', text: 'é' },
    { type: 'pw-png' },
    { type: 'http response' },
  ]),
];

const MAX_BYTES_WITHOUT_OPTIONAL = 25e6;

const run = ({ env }, cwd, command, ...args) =>
  execFileSync(command, args, { cwd, env, encoding: 'utf8', stdio: 'pipe' });

function bytesIn(folder) {
  const sizes = readdirSync(folder, { recursive: true }).map((name) =>
    lstatSync(join(folder, name)),
  );
  return sizes.reduce((sum, each) => sum + (each.isFile() ? each.size : 0), 0);
}

async function expectCameraJob(url) {
  const body = await sharp(join(ROOT, 'assets/samples/coffee.jpg'))
    .resize(1920, 1080)
    .jpeg()
    .toBuffer();
  const post = async (path) => {
    const response = await fetch(url + path, {
      method: 'POST',
      body,
      headers: { 'content-type': 'application/octet-stream' },
    });
    return sharp(Buffer.from(await response.arrayBuffer()));
  };
  const result = await post('/frame');
  expect(await result.metadata()).to.include({ format: 'jpeg', ...SMALL, channels: 1 });
  const got = await result.greyscale().raw().toBuffer();
  const expected = await sharp(body)
    .resize(SMALL)
    .recomb(Array(3).fill([0.3, 0.59, 0.11]))
    .convolve({ width: 3, height: 3, kernel: [0, -1, 0, -1, 5, -1, 0, -1, 0] })
    .extractChannel(0)
    .raw()
    .toBuffer();
  const meanDifference =
    got.reduce((sum, sample, i) => sum + Math.abs(sample - expected[i]), 0) / got.length;
  // What JPEG at quality 80 loses of a sharpened picture.
  expect(meanDifference).to.be.below(5);
  expect(await (await post('/text')).metadata()).to.include({ format: 'png', width: 1920 });
}

async function expectEditorFiles(url) {
  const get = (path, accept = 'application/json') => fetch(url + path, { headers: { accept } });
  const sets = (await (await get('/nodes')).json()).filter(({ module }) => module === NAME);
  expect(sets.filter(({ err }) => err)).to.deep.equal([]);
  const icons = (await (await get('/icons')).json())[NAME];
  expect(icons).to.include.members(sets.flatMap(({ types }) => types.map((type) => `${type}.svg`)));
  expect(await (await get('/library/examples/flows/')).json()).to.deep.include(NAME);
  expect(await (await get(`/library/examples/flows/${NAME}/tasks`)).json()).to.deep.include({
    fn: 'Camera preprocessing',
  });
  const [, script] = /src="(resources\/@pixelwire[^"]+)"/.exec(
    await (await get('/nodes', 'text/html')).text(),
  );
  expect((await get(`/${script}`)).status).to.equal(200);
}

describe('the installed package', function () {
  this.timeout(900_000);
  let scratch, repository, tarball;

  /** A repository of the files as they are now, with nothing built. */
  function snapshot() {
    const folder = join(scratch, 'repository');
    const git = (cwd, ...args) => run(runtime({}), cwd, 'git', ...args);
    mkdirSync(folder);
    const files = git(ROOT, 'ls-files', '-z', '--cached', '--others', '--exclude-standard').split(
      '\0',
    );
    for (const file of files)
      if (file && existsSync(join(ROOT, file))) cpSync(join(ROOT, file), join(folder, file));
    git(folder, 'init');
    git(folder, 'add', '.');
    git(
      folder,
      '-c',
      'user.name=test',
      '-c',
      'user.email=test@example.invalid',
      'commit',
      '-m',
      'Snapshot',
    );
    return folder;
  }

  // The README's steps, with the strictest npm.
  before(() => {
    scratch = mkdtempSync(join(tmpdir(), 'pixelwire-package-'));
    repository = snapshot();
    const newest = runtime({ node: 24, npm: 12 });
    run(newest, repository, 'npm', 'install', '--no-audit', '--no-fund');
    run(newest, repository, 'npm', 'pack');
    tarball = join(
      repository,
      readdirSync(repository).find((name) => name.endsWith('.tgz')),
    );
  });
  after(() => rmSync(scratch, { recursive: true, force: true }));

  function newUserDir() {
    const userDir = mkdtempSync(join(scratch, 'user-'));
    writeFileSync(join(userDir, 'package.json'), '{ "name": "node-red-project", "private": true }');
    return userDir;
  }

  async function expectToWork(nodeRed) {
    await expectCameraJob(nodeRed.url);
    await expectEditorFiles(nodeRed.url);
    expect(nodeRed.log().match(/JPEG uses the built-in SIMD codec/g)).to.have.length(1);
  }

  async function installAndRun(releases, ...installArguments) {
    const [userDir, chosen] = [newUserDir(), runtime(releases)];
    expect(run(chosen, userDir, 'npm', '--version')).to.match(new RegExp(`^${releases.npm}\\.`));
    run(chosen, userDir, 'npm', 'install', '--no-audit', '--no-fund', ...installArguments);
    const nodeRed = await startNodeRed({ flows: FLOWS, userDir, ...chosen });
    await expectToWork(nodeRed).finally(() => nodeRed.stop());
    return { userDir, log: nodeRed.log() };
  }

  it('runs from the tarball with npm 12, on Node-RED 5 under Node.js 24', async () => {
    const { log } = await installAndRun({ node: 24, npm: 12, nodeRed: 5 }, tarball);
    expect(log).to.match(/Node-RED version: v5\.[^]*version: v24\./);
  });

  it('runs from the tarball with npm 11, on Node-RED 5 under Node.js 22', async () => {
    const { log } = await installAndRun({ node: 22, npm: 11, nodeRed: 5 }, tarball);
    expect(log).to.match(/Node-RED version: v5\.[^]*version: v22\./);
  });

  it('runs from the tarball with npm 10, and is small without its optional dependencies', async () => {
    const { userDir } = await installAndRun(
      { npm: 10 },
      tarball,
      '--omit=optional',
      '--ignore-scripts',
    );
    expect(existsSync(join(userDir, 'node_modules/sharp'))).to.equal(false);
    const bytes = bytesIn(join(userDir, 'node_modules'));
    console.log(`    ${(bytes / 1e6).toFixed(1)} MB without optional dependencies`);
    expect(bytes).to.be.below(MAX_BYTES_WITHOUT_OPTIONAL);
  });

  it('builds itself and runs from a git URL with npm 11', async () => {
    const { log } = await installAndRun({ npm: 11 }, `git+${pathToFileURL(repository)}`);
    expect(log).to.contain('Node-RED version: v4.');
  });

  // Node-RED 4.0 calls the npm on the PATH, and later releases bring their own.
  for (const releases of [
    { nodeRed: '4.0', npm: 10 },
    { nodeRed: '4.0', node: 24, npm: 12 },
    { nodeRed: 5, node: 24 },
  ]) {
    it(`is uploaded in the palette manager, with ${JSON.stringify(releases)}`, async () => {
      const nodeRed = await startNodeRed({ userDir: newUserDir(), ...runtime(releases) });
      const post = async (path, options) => {
        const response = await fetch(nodeRed.url + path, { method: 'POST', ...options });
        expect(response.ok, `${await response.text()}\n${nodeRed.log()}`).to.equal(true);
      };
      try {
        const body = new FormData();
        body.set('tarball', new Blob([readFileSync(tarball)]), basename(tarball));
        await post('/nodes', { body });
        await post('/flows', {
          body: JSON.stringify(FLOWS),
          headers: { 'content-type': 'application/json' },
        });
        await until(() => nodeRed.log().match(/Started flows/g).length > 1, 'the deploy');
        await expectToWork(nodeRed);
      } finally {
        await nodeRed.stop();
      }
    });
  }
});
