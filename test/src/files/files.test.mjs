import {
  chmodSync,
  createReadStream,
  createWriteStream,
  lstatSync,
  mkdtempSync,
  promises,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect } from 'chai';
import { createImage, crop, decode, decodeAll, encode, probe, stopWorkers } from '#engine';
import { expectRejection } from '../../support/errors.mjs';
import { noiseImage, withSettings } from '../../support/images.mjs';

/** Makes writes to open files fail halfway with a system error, while `work` runs. */
async function withFailingDisk(folder, code, work) {
  const handle = await promises.open(folder);
  const prototype = Object.getPrototypeOf(handle);
  await handle.close();
  const { writeFile } = prototype;
  prototype.writeFile = async function (bytes) {
    await writeFile.call(this, bytes.subarray(0, 10));
    throw Object.assign(new Error(code), { code });
  };
  await work().finally(() => (prototype.writeFile = writeFile));
}

describe('decode, encode and probe', () => {
  const image = noiseImage('rgb24', 12, 8);
  let folder;
  beforeEach(() => (folder = mkdtempSync(join(tmpdir(), 'pixelwire-'))));
  afterEach(() => rmSync(folder, { recursive: true }));
  after(stopWorkers);

  it('writes to a path by its extension, creating folders, and reads it back', async () => {
    const path = join(folder, 'a/b/picture.PNG');
    expect(await encode(image, { to: { path } })).to.deep.equal(readFileSync(path));
    expect(await decode({ path })).to.deep.equal(image);
    expect(await probe({ path })).to.deep.equal({
      format: 'png',
      mimeType: 'image/png',
      extension: '.png',
      width: 12,
      height: 8,
      type: 'rgb24',
      count: 1,
    });
  });

  it('writes to a stream and reads from one', async () => {
    const path = join(folder, 'picture');
    await encode(image, { format: 'png', to: createWriteStream(path) });
    expect(await decode(createReadStream(path, { highWaterMark: 7 }))).to.deep.equal(image);
  });

  it('decodes into an output of the right shape only', async () => {
    const file = await encode(image, { format: 'png' });
    const output = createImage(image);
    expect(await decode(file, { output })).to.equal(output);
    expect(output).to.deep.equal(image);
    await expectRejection(
      decode(file, { output, cropWidth: 3 }),
      'PW_PARAMETER',
      'output must be a 3×8 rgb24',
    );
  });

  it('loads and saves a rectangle, and scales down but never up', async () => {
    const bounds = { cropLeft: 2, cropTop: 1, cropWidth: 4 };
    const part = crop(image, { left: 2, top: 1, width: 4, height: 7 });
    const file = await encode(image, { format: 'png' });
    expect(await decode(file, bounds)).to.deep.equal(part);
    expect(await decode(await encode(image, { format: 'png', ...bounds }))).to.deep.equal(part);
    expect(await decode(file, { maxWidth: 6, maxHeight: 6 })).to.include({ width: 6, height: 4 });
    expect(await decode(file, { maxWidth: 600 })).to.deep.equal(image);
    await expectRejection(decode(file, { cropLeft: 12 }), 'PW_PARAMETER', 'inside the 12×8 image');
  });

  it('refuses a misspelt option', async () => {
    await expectRejection(encode(image, { format: 'jpeg', qualty: 5 }), 'PW_PARAMETER', '"qualty"');
    await expectRejection(decode(Buffer.alloc(9), { maxwidth: 5 }), 'PW_PARAMETER', '"maxwidth"');
  });

  it('refuses options that are no object', async () => {
    const file = await encode(image, { format: 'png' });
    for (const call of [decode, decodeAll, probe, encode])
      for (const options of [null, 'png', 5])
        await expectRejection(call(file, options), 'PW_PARAMETER', 'the options must be an object');
  });

  it('reads every page, or the one asked for', async () => {
    const pages = [image, noiseImage('gray16', 3, 4)];
    const file = await encode(pages, { format: 'tiff' });
    expect((await decodeAll(file)).map(({ data }) => data)).to.deep.equal(
      pages.map(({ data }) => data),
    );
    await expectRejection(decode(file, { imageIndex: 2 }), 'PW_PARAMETER', 'from 0 to 1');
    await expectRejection(encode(pages, { format: 'png' }), 'PW_UNSUPPORTED', '2 images');
  });

  it('probes a picture that is over the limit, and refuses to decode it', async () => {
    const file = await encode(image, { format: 'png' });
    await withSettings({ maxPixels: 10 }, async () => {
      expect(await probe(file)).to.include({ width: 12 });
      await expectRejection(decode(file), 'PW_LIMIT', '12×8');
    });
  });

  it('names the path of a file that cannot be read or written', async () => {
    const path = join(folder, 'missing.png');
    await expectRejection(decode({ path }), 'PW_IO', `${path}: there is no such file`);
    await expectRejection(decode({ path: folder }), 'PW_IO', 'it is a folder');
    writeFileSync(path, '');
    await expectRejection(
      encode(image, { to: { path: join(path, 'below.png') } }),
      'PW_IO',
      'not a folder',
    );
  });

  for (const [code, reason] of [
    ['ENOSPC', 'the disk is full'],
    ['EACCES', 'permission is denied'],
  ]) {
    it(`leaves the old file whole, and nothing beside it, when ${reason}`, async () => {
      const path = join(folder, 'picture.png');
      writeFileSync(path, 'old');
      await withFailingDisk(folder, code, () =>
        expectRejection(encode(image, { to: { path } }), 'PW_IO', `${path}: ${reason}`),
      );
      expect(readFileSync(path, 'utf8')).to.equal('old');
      expect(readdirSync(folder)).to.deep.equal(['picture.png']);
    });
  }

  it("writes through a link, and keeps the file's mode", async () => {
    const [path, link] = ['real.png', 'link.png'].map((name) => join(folder, name));
    writeFileSync(path, 'old');
    chmodSync(path, 0o640);
    symlinkSync(path, link);
    expect(await encode(image, { to: { path: link } })).to.deep.equal(readFileSync(path));
    expect(lstatSync(link).isSymbolicLink()).to.equal(true);
    expect(statSync(path).mode & 0o777).to.equal(0o640);
  });
});
