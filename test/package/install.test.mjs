// The package as users get it: installed into a user directory outside the checkout.
import { execFileSync } from 'node:child_process';
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect } from 'chai';
import sharp from 'sharp';
import { CAMERA_JOB, chain, SMALL } from '../support/camera-job.mjs';
import { nodeRed5 } from '../support/node-red-5.mjs';
import { ROOT, startNodeRed } from '../support/node-red-process.mjs';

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

// npm hands its own settings to scripts, and they would point a nested npm back at this checkout.
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([key]) => !/^npm_(config_(local_)?prefix|package_|lifecycle_)/.test(key),
  ),
);
const run = (cwd, command, ...args) =>
  execFileSync(command, args, { cwd, env, encoding: 'utf8', stdio: 'pipe' });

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
  let scratch, tarball;

  before(() => {
    scratch = mkdtempSync(join(tmpdir(), 'pixelwire-package-'));
    run(ROOT, 'npm', 'pack', '--pack-destination', scratch);
    const { version } = JSON.parse(readFileSync(join(ROOT, 'package.json')));
    tarball = join(scratch, `pixelwire-node-red-image-${version}.tgz`);
  });
  after(() => rmSync(scratch, { recursive: true, force: true }));

  async function installAndRun(installArguments, runtime) {
    const userDir = mkdtempSync(join(scratch, 'user-'));
    writeFileSync(join(userDir, 'package.json'), '{ "name": "node-red-project", "private": true }');
    run(userDir, 'npm', 'install', '--no-audit', '--no-fund', ...installArguments);
    const nodeRed = await startNodeRed({ flows: FLOWS, userDir, ...runtime });
    try {
      await expectCameraJob(nodeRed.url);
      await expectEditorFiles(nodeRed.url);
    } finally {
      await nodeRed.stop();
    }
    return { userDir, log: nodeRed.log() };
  }

  it('runs from the tarball on Node-RED 5 under Node.js 22', async () => {
    const { log } = await installAndRun([tarball], nodeRed5());
    expect(log).to.match(/Node-RED version: v5\.[^]*version: v22\./);
    expect(log.match(/JPEG and WebP use sharp/g)).to.have.length(1);
  });

  it('runs without its optional dependencies', async () => {
    const { userDir, log } = await installAndRun([tarball, '--omit=optional', '--ignore-scripts']);
    expect(existsSync(join(userDir, 'node_modules/sharp'))).to.equal(false);
    expect(log.match(/JPEG uses jpeg-js/g)).to.have.length(1);
  });

  it('builds itself and runs from a git URL', async () => {
    const repository = join(scratch, 'repository');
    mkdirSync(repository);
    const listing = ['ls-files', '-z', '--cached', '--others', '--exclude-standard'];
    const files = run(ROOT, 'git', ...listing).split('\0');
    for (const file of files)
      if (file && existsSync(join(ROOT, file))) cpSync(join(ROOT, file), join(repository, file));
    run(repository, 'git', 'init');
    run(repository, 'git', 'add', '.');
    const author = ['-c', 'user.name=test', '-c', 'user.email=test@example.invalid'];
    run(repository, 'git', ...author, 'commit', '-m', 'Snapshot');
    const { log } = await installAndRun([`git+${pathToFileURL(repository)}`]);
    expect(log).to.contain('Node-RED version: v4.');
  });
});
