import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect } from 'chai';
import { decode, decodeAll, encode, probe } from '#engine';
import { startersOf } from '#nodes/palette/starters';
import {
  definitions,
  helper,
  shareWorkersBetweenTests,
  startFlow,
  stopFlow,
  until,
} from '../../support/flow.mjs';
import { imageOf, noiseImage } from '../../support/images.mjs';

const image = noiseImage('rgb24', 16, 12);
const pages = [0, 100, 200].map((level) => imageOf('gray8', 2, 1, [level, 255]));

describe('no setting of a file node is ignored in silence', () => {
  let folder;
  shareWorkersBetweenTests();
  beforeEach(() => (folder = mkdtempSync(join(tmpdir(), 'pixelwire-'))));
  afterEach(() => rmSync(folder, { recursive: true }));

  /** The messages that come out or are caught, and the node's warnings. */
  async function through(node, msg) {
    try {
      const flow = await startFlow([node], { settings: { fileWorkingDirectory: folder } });
      flow.send(msg);
      await until(() => flow.completed.length + flow.errors.length > 0);
      const entries = helper.log().args.map(([entry]) => entry);
      const warnings = entries.filter(
        ({ id, level }) => id === 'n0' && level === helper.log().WARN,
      );
      return {
        ...flow.out[0],
        ...flow.errors[0],
        all: flow.out,
        warnings: warnings.map((w) => w.msg),
      };
    } finally {
      await stopFlow();
    }
  }

  it('scales down on saving, after cropping once', async () => {
    for (const type of ['pw-png', 'pw-write'])
      for (const payload of [image, await encode(image, { format: 'bmp' })]) {
        const node = { type, mode: 'save', cropLeft: 4, maxWidth: 6 };
        const saved = await through(node, { payload });
        expect(await probe(saved.payload)).to.include({ format: 'png', width: 6, height: 6 });
      }
  });

  it('gives a file whenever the encoding is text, with all its frames', async () => {
    const gif = await encode(pages, { format: 'gif' });
    const { payload } = await through({ type: 'pw-gif', encoding: 'data-url' }, { payload: gif });
    expect(payload).to.match(/^data:image\/gif;base64,/);
    expect(await decodeAll(payload)).to.have.length(3);
  });

  it('applies the settings for loading to a file that it converts', async () => {
    const payload = await encode(pages, { format: 'tiff' });
    const second = await through({ type: 'pw-png', imageIndex: 1 }, { payload });
    expect((await decode(second.payload)).data).to.deep.equal(pages[1].data);
    expect(second.warnings).to.deep.equal([]);
    const { all } = await through({ type: 'pw-png', allImages: true }, { payload });
    expect(all.map(({ parts }) => parts.index)).to.deep.equal([0, 1, 2]);
  });

  it('warns of a setting for the direction that was not taken', async () => {
    const payload = await encode(image, { format: 'jpeg' });
    const loaded = await through({ type: 'pw-jpeg', quality: 30 }, { payload });
    expect(loaded.warnings.join()).to.match(/\(quality\).*set mode to save/);
    const usual = await through({ type: 'pw-jpeg', quality: '80', maxWidth: 8 }, { payload });
    expect(usual.warnings).to.deep.equal([]);
  });

  it('follows the extension in a new pw-write, and warns of a format that contradicts it', async () => {
    const fresh = { type: 'pw-write', ...startersOf(definitions.find(({ id }) => id === 'write')) };
    const named = await through({ ...fresh, filename: 'snap.JPG' }, { payload: image });
    expect(readFileSync(join(folder, 'snap.JPG')).toString('hex', 0, 2)).to.equal('ffd8');
    expect(named.warnings).to.deep.equal([]);
    for (const node of [
      { ...fresh, format: 'png' },
      { type: 'pw-png', mode: 'save' },
    ]) {
      const { warnings } = await through({ ...node, filename: 'snap.jpg' }, { payload: image });
      expect(warnings.join()).to.match(/saved as PNG.*\.jpg stands for JPEG/);
    }
  });

  it('takes extensions and MIME types as the format', async () => {
    const names = {
      jpg: 'jpeg',
      '.JPG': 'jpeg',
      'image/jpg': 'jpeg',
      tif: 'tiff',
      'image/png': 'png',
    };
    for (const [format, id] of Object.entries(names)) {
      const node = { type: 'pw-write', format: 'format', formatType: 'msg' };
      expect((await through(node, { payload: image, format })).imageInfo.format).to.equal(id);
    }
  });

  it('refuses an environment variable that is not set, but not an empty one', async () => {
    for (const source of [
      { filename: 'PW_MISSPELT', filenameType: 'env' },
      { filename: '${PW_MISSPELT}/a.png', filenameType: 'env' },
      { filename: '${PW_MISSPELT}' },
    ]) {
      const { error } = await through({ type: 'pw-write', ...source }, { payload: image });
      expect(error).to.include({ code: 'PW_PARAMETER' });
      expect(error.message).to.contain('PW_MISSPELT is not set');
    }
    expect(readdirSync(folder)).to.deep.equal([]);
    process.env.PW_EMPTY = '';
    const node = { type: 'pw-write', maxWidth: 'PW_EMPTY', maxWidthType: 'env' };
    const saved = await through(node, { payload: image }).finally(
      () => delete process.env.PW_EMPTY,
    );
    expect(saved.imageInfo.width).to.equal(16);
  });

  it('warns of keepExif when the image has none', async () => {
    const { warnings } = await through({ type: 'pw-jpeg', keepExif: true }, { payload: image });
    expect(warnings.join()).to.contain('no Exif data to keep');
  });

  it('reports the range of measured values', async () => {
    const payload = { data: Float32Array.of(-4.5, 20, 31), width: 3, height: 1, channels: 1 };
    const { imageInfo } = await through({ type: 'pw-read' }, { payload });
    expect(imageInfo.range).to.deep.equal({ min: -4.5, max: 31 });
  });

  it('warns of an empty file name, and of a placeholder in one', async () => {
    const node = { type: 'pw-write', filename: 'name', filenameType: 'msg' };
    for (const name of ['', null]) {
      const { warnings } = await through(node, { payload: image, name });
      expect(warnings.join()).to.contain('file name from msg.name is empty');
    }
    const { warnings } = await through(node, { payload: image, name: '{{topic}}.png' });
    expect(warnings.join()).to.contain('{{topic}} in the file name is not filled in');
  });
});
