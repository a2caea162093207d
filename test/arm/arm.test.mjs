// Node.js for ARM, under an emulator. That shows the same results, and says nothing about speed.
import { execFile } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect } from 'chai';
import { create, encode } from '#engine';
import { CAMERA_JOB, chain } from '../support/camera-job.mjs';
import { startNodeRed } from '../support/node-red-process.mjs';
import { nodeBinary } from '../support/runtimes.mjs';

const run = promisify(execFile);
const FINGERPRINTS = new URL('fingerprints.mjs', import.meta.url).pathname;

const MACHINES = {
  arm64: { build: 'arm64', emulator: 'qemu-aarch64 -L /usr/aarch64-linux-gnu' },
  arm: { build: 'armv7l', emulator: 'qemu-arm -L /usr/arm-linux-gnueabihf' },
};

const FLOWS = [
  { id: 'tab', type: 'tab' },
  ...chain('in', [
    { type: 'http in', method: 'post', url: '/frame' },
    ...CAMERA_JOB,
    { type: 'http response' },
  ]),
];

describe('on ARM', function () {
  this.timeout(900_000);
  let scratch, frame, expected, expectedFrame;

  async function fingerprints(node) {
    const { stdout } = await run(node, [FINGERPRINTS, join(scratch, 'scene.heic')]);
    return JSON.parse(stdout);
  }

  async function cameraJob(node) {
    const nodeRed = await startNodeRed({ flows: FLOWS, node, patienceMs: 600_000 });
    try {
      const headers = { 'content-type': 'application/octet-stream' };
      const response = await fetch(`${nodeRed.url}/frame`, {
        method: 'POST',
        body: frame,
        headers,
      });
      return { result: Buffer.from(await response.arrayBuffer()), log: nodeRed.log() };
    } finally {
      await nodeRed.stop();
    }
  }

  before(async () => {
    scratch = mkdtempSync(join(tmpdir(), 'pixelwire-arm-'));
    const scene = (width, height) => create(undefined, { pattern: 'test', width, height });
    await encode(scene(96, 64), { to: { path: join(scratch, 'scene.png') } });
    await run('heif-enc', ['scene.png', '-o', 'scene.heic'], { cwd: scratch });
    frame = await encode(scene(1920, 1080), { format: 'jpeg' });
    expected = await fingerprints(process.execPath);
    expectedFrame = (await cameraJob(process.execPath)).result;
  });
  after(() => rmSync(scratch, { recursive: true, force: true }));

  for (const [arch, { build, emulator }] of Object.entries(MACHINES)) {
    describe(build, () => {
      let node;
      before(() => {
        node = join(scratch, build);
        const script = `#!/bin/sh\nexec ${emulator} "${nodeBinary(20, build)}" "$@"\n`;
        writeFileSync(node, script, { mode: 0o755 });
      });

      it("gives this machine's results with every kernel and WebAssembly library", async () => {
        const { hashes } = expected;
        expect(await fingerprints(node)).to.deep.equal({
          arch,
          hashes,
          text: 'Pixelwire on ARM',
          unusedKernels: [],
        });
      });

      it('gives the same file from the camera job in Node-RED', async () => {
        const { result, log } = await cameraJob(node);
        expect(log).to.contain(` ${arch} LE`).and.to.contain('JPEG uses the built-in SIMD codec');
        expect(result.toString('hex', 0, 2)).to.equal('ffd8');
        expect(result.equals(expectedFrame)).to.equal(true);
      });
    });
  }
});
