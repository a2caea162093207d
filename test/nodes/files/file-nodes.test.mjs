import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect } from 'chai';
import { PNG } from 'pngjs';
import { encode, stopWorkers } from '#engine';
import { isSharpAvailable } from '#src/codecs/sharp';
import { startFlow, stopFlow, throughNode, until } from '../../support/flow.mjs';
import { noiseImage } from '../../support/images.mjs';

const image = noiseImage('rgb24', 6, 4);
const INFO = {
  format: 'png',
  mimeType: 'image/png',
  extension: '.png',
  width: 6,
  height: 4,
  type: 'rgb24',
  count: 1,
};
const rgbOf = (file) => PNG.sync.read(file).data.filter((_, i) => i % 4 < 3);

describe('file nodes', () => {
  let folder, settings;
  beforeEach(() => {
    folder = mkdtempSync(join(tmpdir(), 'pixelwire-'));
    settings = { fileWorkingDirectory: folder };
  });
  afterEach(async () => {
    await stopFlow();
    rmSync(folder, { recursive: true });
  });
  after(stopWorkers);

  it('saves an image, loads its own format and converts another', async () => {
    const flow = await startFlow([{ type: 'pw-png' }]);
    const saved = await flow.ask({ payload: image });
    expect(rgbOf(saved.payload)).to.deep.equal(image.data);
    expect(saved.imageInfo).to.deep.equal(INFO);
    expect(await flow.ask({ payload: saved.payload })).to.deep.include({
      payload: image,
      imageInfo: INFO,
    });
    const converted = await flow.ask({ payload: await encode(image, { format: 'bmp' }) });
    expect(rgbOf(converted.payload)).to.deep.equal(image.data);
  });

  it('names the format that came where another was to be loaded', async () => {
    const { error } = await throughNode(
      { type: 'pw-jpeg', mode: 'load' },
      { payload: await encode(image, { format: 'png' }) },
    );
    expect(error.message).to.contain('expected a JPEG file, got a PNG file');
  });

  it('saves as base64 or a data URL', async () => {
    const saveAs = async (encoding) =>
      (await throughNode({ type: 'pw-write', format: 'png', encoding }, { payload: image }))
        .payload;
    const base64 = await saveAs('base64');
    expect(rgbOf(Buffer.from(base64, 'base64'))).to.deep.equal(image.data);
    expect(await saveAs('data-url')).to.equal(`data:image/png;base64,${base64}`);
  });

  it("saves through pw-write with each format's own parameters", async () => {
    const payload = noiseImage('rgb24', 16, 16, { alpha: true });
    const own = {
      jpeg: { quality: 10, background: '#f00' },
      webp: { quality: 10 },
      pnm: { pam: 'never', background: '#f00' },
      gif: { interlace: true },
      png: { compressionLevel: 0 },
    };
    for (const [format, params] of Object.entries(own)) {
      if (format === 'webp' && !isSharpAvailable()) continue;
      const saved = await throughNode({ type: 'pw-write', format, ...params }, { payload });
      expect(saved.payload, format).to.deep.equal(await encode(payload, { format, ...params }));
    }
  });

  it('writes and reads a file under the working directory', async () => {
    const filename = 'out/picture.png';
    const flow = await startFlow(
      [
        { type: 'pw-write', filename: 'name', filenameType: 'msg' },
        { type: 'pw-read', filename, outputProperty: 'back' },
      ],
      { settings },
    );
    const msg = await flow.ask({ payload: image, name: filename });
    expect(msg).to.deep.include({
      payload: readFileSync(join(folder, filename)),
      back: image,
      filename,
    });
  });

  it('leaves the last of many frames in the file', async () => {
    const flow = await startFlow([{ type: 'pw-write', filename: 'latest.png' }], { settings });
    for (const payload of [noiseImage('rgb24', 700, 700), image]) flow.send({ payload });
    await until(() => flow.out.length === 2);
    expect(rgbOf(readFileSync(join(folder, 'latest.png')))).to.deep.equal(image.data);
  });

  it('refuses auto with a file name, and a name that tells no format', async () => {
    for (const node of [
      { type: 'pw-png', filename: 'a.png' },
      { type: 'pw-write', filename: 'a.txt' },
    ]) {
      expect((await throughNode(node, { payload: image }, { settings })).error.code).to.equal(
        'PW_PARAMETER',
      );
      expect(existsSync(join(folder, node.filename))).to.equal(false);
    }
  });

  it('with headerOnly, reports and leaves the payload', async () => {
    const payload = await encode(image, { format: 'png' });
    expect(await throughNode({ type: 'pw-read', headerOnly: true }, { payload })).to.deep.include({
      payload,
      imageInfo: INFO,
    });
  });

  it('sends all images as a sequence that a Join node gathers', async () => {
    const pages = [image, noiseImage('gray8', 2, 2)];
    const nodes = [
      { type: 'pw-read', allImages: true },
      { type: 'join', mode: 'auto' },
    ];
    const flow = await startFlow(nodes, { core: ['sequence/17-split'] });
    const msg = await flow.ask({ payload: await encode(pages, { format: 'tiff' }) });
    expect(msg.payload.map(({ data }) => data)).to.deep.equal(pages.map(({ data }) => data));
  });
});
