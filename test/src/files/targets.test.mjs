import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect } from 'chai';
import { decode, encode, probe, stopWorkers } from '#engine';
import { writePath } from '#src/files/io';
import { expectRejection } from '../../support/errors.mjs';
import { noiseImage } from '../../support/images.mjs';

const NOBODY = 65534;
const isRoot = process.geteuid?.() === 0;
const bytes = Buffer.from('the new content');

describe('files as sources and targets', () => {
  const image = noiseImage('rgb24', 12, 8);
  let folder, path;
  beforeEach(() => {
    folder = fs.mkdtempSync(join(tmpdir(), 'pixelwire-'));
    path = join(folder, 'picture');
    fs.writeFileSync(path, 'old');
  });
  afterEach(() => {
    fs.chmodSync(folder, 0o700);
    fs.rmSync(folder, { recursive: true });
  });
  after(stopWorkers);

  /** Permissions do not bind root, so then this process works as another user for a moment. */
  async function asOrdinaryUser(work) {
    if (!isRoot) return work();
    fs.chownSync(folder, NOBODY, 0);
    process.seteuid(NOBODY);
    await work().finally(() => process.seteuid(0));
  }

  function expectOnlyFile(content) {
    expect(fs.readFileSync(path, 'utf8')).to.equal(String(content));
    expect(fs.readdirSync(folder)).to.deep.equal(['picture']);
  }

  it('writes, probes and decodes through one FileHandle, which stays open', async () => {
    fs.writeFileSync(path, Buffer.alloc(5000));
    for (const flags of ['r+', 'a+']) {
      const file = await fs.promises.open(path, flags);
      expect(await encode(image, { format: 'png', to: file })).to.deep.equal(fs.readFileSync(path));
      expect(await probe(file)).to.include({ format: 'png', width: 12 });
      expect(await decode(file)).to.deep.equal(image);
      await file.close();
    }
  });

  it('names a FileHandle that is closed or opened the wrong way', async () => {
    const file = await fs.promises.open(path, 'r');
    await expectRejection(encode(image, { format: 'png', to: file }), 'PW_IO', 'not opened for');
    await file.close();
    await expectRejection(decode(file), 'PW_IO', 'closed');
    expectOnlyFile('old');
  });

  it('decodes a file on disk that holds base64', async () => {
    fs.writeFileSync(path, (await encode(image, { format: 'png' })).toString('base64'));
    expect(await decode({ path })).to.deep.equal(image);
  });

  it('refuses a read-only file', async () => {
    fs.chmodSync(path, 0o444);
    await asOrdinaryUser(() => expectRejection(writePath(path, bytes), 'PW_IO', 'permission'));
    expectOnlyFile('old');
  });

  it('writes a writable file in a folder that is not, longer or shorter', async () => {
    fs.chmodSync(path, 0o666);
    fs.chmodSync(folder, 0o555);
    for (const content of [bytes, bytes.subarray(4, 7)]) {
      await asOrdinaryUser(() => writePath(path, content));
      expectOnlyFile(content);
    }
  });

  it('keeps the owner and the group, whoever writes', async function () {
    if (!isRoot) this.skip();
    fs.chownSync(path, 1234, 4321);
    fs.chmodSync(path, 0o666);
    for (const write of [(work) => work(), asOrdinaryUser]) {
      fs.writeFileSync(path, 'old');
      await write(() => writePath(path, bytes));
      expect(fs.statSync(path)).to.include({ uid: 1234, gid: 4321 });
      expectOnlyFile(bytes);
    }
  });

  it('creates the file that a chain of dangling links points to, and refuses a loop', async () => {
    const [first, second, loop] = ['first', 'second', 'loop'].map((name) => join(folder, name));
    fs.symlinkSync('second', first);
    fs.symlinkSync('new/real', second);
    await writePath(first, bytes);
    expect(fs.readFileSync(join(folder, 'new/real'))).to.deep.equal(bytes);
    expect([first, second].map((link) => fs.readlinkSync(link))).to.eql(['second', 'new/real']);
    fs.symlinkSync('loop', loop);
    await expectRejection(writePath(loop, bytes), 'PW_IO', 'form a loop');
  });

  it('keeps hard links together', async () => {
    fs.linkSync(path, join(folder, 'twin'));
    await writePath(path, bytes);
    expect(fs.readFileSync(join(folder, 'twin'))).to.deep.equal(bytes);
  });

  it('writes into a file that cannot be renamed over, as a bind mount', async () => {
    const { rename } = fs.promises;
    fs.promises.rename = () => Promise.reject(Object.assign(new Error(), { code: 'EBUSY' }));
    const { ino } = fs.statSync(path);
    await writePath(path, bytes).finally(() => (fs.promises.rename = rename));
    expect(fs.statSync(path).ino).to.equal(ino);
    expectOnlyFile(bytes);
  });
});
