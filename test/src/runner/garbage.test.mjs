import { execFileSync } from 'node:child_process';
import { expect } from 'chai';
import { ROOT } from '../../support/node-red-process.mjs';

describe('a huge image', () => {
  it('is collected after its last use, with nothing else to set a collection off', () => {
    const script = `const { collectIfHuge } = require('#src/runner/garbage');
      const waiting = setInterval(() => {}, 10);
      globalThis.registry = new FinalizationRegistry(() => (console.log('freed'), clearInterval(waiting)));
      globalThis.image = Buffer.alloc(40e6);
      registry.register(image.buffer);
      gc();
      collectIfHuge(image.length);
      delete globalThis.image;`;
    const flags = ['--expose-gc', '--no-memory-reducer', '-e', script];
    const options = { cwd: ROOT, timeout: 15000, encoding: 'utf8' };
    expect(execFileSync(process.execPath, flags, options)).to.equal('freed\n');
  });
});
