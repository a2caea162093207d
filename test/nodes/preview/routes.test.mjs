import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { expect } from 'chai';
import { create, createImage, decode, encode } from '#engine';
import { formOf } from '#nodes/palette/describe';
import { firstValuesOf } from '#nodes/palette/html';
import { inspect } from '#nodes/palette/inspect';
import { forgetFrame, rememberFrame } from '#nodes/preview/last-frames';
import { definitions, helper, startFlow, stopFlow, until } from '../../support/flow.mjs';
import { imageOf, noiseImage, samplesOf } from '../../support/images.mjs';
import { fontPath } from '../../support/ink.mjs';

const FONT = fontPath('DejaVuSans-Bold');
/** Asks for the exact pixels in the middle. */
const detail = [0.5, 0.5];
const post = (type) => helper.request().post(`/pixelwire/preview/pw-${type}`);

async function preview(type, values = {}, rest = {}) {
  return (
    await post(type)
      .send({ nodeId: 'frame', values, ...rest })
      .expect(200)
  ).body;
}

describe("a dialog's preview", () => {
  let flow;
  before(async () => {
    flow = await startFlow(
      [
        { type: 'pw-crop', id: 'crop', width: 1, height: 1, wires: [['out']] },
        { type: 'pw-create', id: 'create', width: 64, height: 48, pattern: 'test' },
      ],
      { settings: { fileWorkingDirectory: dirname(FONT) } },
    );
  });
  afterEach(() => forgetFrame('frame'));
  after(stopFlow);

  it("applies the dialog's values to the last frame that reached the node", async () => {
    await flow.ask({ payload: imageOf('gray8', 3, 1, [1, 2, 3]) });
    await flow.ask({ payload: imageOf('gray8', 3, 1, [4, 5, 6]) });
    const values = { left: '1', width: 2, height: 1 };
    const { before, after, isSample } = await preview('crop', values, { nodeId: 'crop', detail });
    expect(isSample).to.equal(undefined);
    expect(samplesOf(await decode(before.url))).to.deep.equal([4, 5, 6]);
    expect(samplesOf(await decode(after.url))).to.deep.equal([5, 6]);
  });

  it('finds a font where the deployed node does', async () => {
    const { error, after } = await preview('svg', { font: basename(FONT) });
    expect([error, after?.width]).to.deep.equal([undefined, 300]);
  });

  it('works on the sample until an image has come', async () => {
    rememberFrame('frame', Date.now());
    const { isSample, before, after } = await preview('resample', { width: 60 });
    expect([isSample, before.width, after.width, after.height]).to.deep.equal([true, 600, 60, 40]);
  });

  it('shows a result for every node as it is dropped from the palette', async () => {
    const failures = [];
    for (const definition of definitions.filter(({ panes }) => panes !== 'none')) {
      const form = formOf(definition);
      rememberFrame('frame', definition.sampleInput ?? noiseImage('paletted8', 320, 240));
      const { origins } = inspect(form, firstValuesOf(form));
      const reply = await preview(form.type.slice(3), firstValuesOf(form), { origins });
      const result =
        form.panes === 'before'
          ? reply.before
          : (reply.after ?? reply.histogram ?? reply.facts?.[0]);
      if (!result) failures.push(`${form.type}: ${reply.error}`);
    }
    expect(failures).to.deep.equal([]);
  }).timeout(120000);

  it('gives the error beside the input', async () => {
    const { before, after, error } = await preview('crop', { width: 9, height: 999 });
    expect([before.height, after]).to.deep.equal([400, undefined]);
    expect(error).to.match(/must lie inside the 600×400 image/);
  });

  it("keeps a large frame's coordinates on its reduced copy", async () => {
    const image = createImage({ type: 'gray8', width: 6400, height: 4000 });
    rememberFrame('frame', { ...image, data: image.data.fill(255, image.data.length / 2) });
    const lowerHalf = { top: 2000, width: 6400, height: 2000 };
    const { before, after } = await preview('crop', lowerHalf, { detail });
    expect([before.width, before.height]).to.deep.equal([6400, 4000]);
    expect(after.caption).to.equal('about 6400×2000 gray8');
    expect(new Set(samplesOf(await decode(after.url)))).to.deep.equal(new Set([255]));
  });

  it("draws shapes where they belong on a large frame's reduced copy", async () => {
    rememberFrame('frame', createImage({ type: 'gray8', width: 6400, height: 4000 }));
    const shapes = [{ bbox: [3150, 1950, 100, 100], color: '#fff', lineWidth: 50 }];
    const { after } = await preview('annotate', { shapes }, { detail });
    const white = samplesOf(await decode(after.url)).filter((sample) => sample === 255);
    expect(white).to.have.length(10 * 10);
  });

  it("reduces the last message's second image along with a large file", async () => {
    const file = await encode(createImage({ type: 'gray8', width: 3001, height: 35 }), {
      format: 'png',
    });
    rememberFrame('frame', file, { other: file });
    const { error, facts } = await preview('difference', {}, { origins: { other: 'msg.other' } });
    expect(error).to.equal(undefined);
    expect(facts).to.not.have.length(0);
  });

  it('refuses to make a huge picture', async () => {
    expect((await preview('resample', { width: 15000 })).error).to.match(
      /no preview with width above/,
    );
  });

  it("takes a message's value from the last message, if that is known", async () => {
    const origins = { width: 'msg.size' };
    rememberFrame('frame', noiseImage('gray8', 8, 8), { width: 4 });
    const { after, notes } = await preview('resample', {}, { origins });
    expect(after.width).to.equal(4);
    expect(notes.join()).to.include('msg.size');
  });

  it('shows the picture after saving, and the size of the file', async () => {
    const image = noiseImage('gray8', 16, 16);
    rememberFrame('frame', image);
    const file = await encode(image, { format: 'jpeg', quality: 5 });
    const { after } = await preview('jpeg', { quality: 5 }, { detail });
    expect(after.caption).to.include(`JPEG ${file.length} B`);
    expect(samplesOf(await decode(after.url))).to.deep.equal(samplesOf(await decode(file)));
  });

  it('loads bare pixels as the dialog says, and shows an image as a display would', async () => {
    rememberFrame('frame', Buffer.from([1, 2, 3, 4]));
    const loaded = await preview('raw', { format: 'gray8', width: 2, height: 2 }, { detail });
    expect(samplesOf(await decode(loaded.after.url))).to.deep.equal([1, 2, 3, 4]);
    rememberFrame('frame', imageOf('rgb24', 1, 1, [1, 254, 1]));
    const saved = await preview('raw', { format: 'rgb565be' }, { detail });
    expect(samplesOf(await decode(saved.after.url))).to.deep.equal([0, 255, 0]);
    expect(saved.facts).to.deep.equal([['saved', '2 bytes']]);
  });

  it('neither reads nor writes a file', async () => {
    const folder = mkdtempSync(join(tmpdir(), 'pixelwire-'));
    try {
      const filename = join(folder, 'a.png');
      expect((await preview('write', { filename })).after.caption).to.include('PNG');
      await preview('png', { filename, mode: 'save' });
      expect(readdirSync(folder)).to.deep.equal([]);
      await encode(noiseImage('gray8', 2, 2), { format: 'png', to: { path: filename } });
      expect(readdirSync(folder)).to.deep.equal(['a.png']);
      expect((await preview('read', { filename })).after.width).to.equal(600);
      expect((await preview('png', { filename, mode: 'load' })).after.width).to.equal(600);
    } finally {
      rmSync(folder, { recursive: true });
    }
  });

  it("leaves a deployed node's state alone", async () => {
    const values = { width: 64, height: 48, pattern: 'test' };
    await preview('create', values, { nodeId: 'create' });
    flow.send({}, 'create');
    const count = flow.out.length;
    await until(() => flow.out.length > count);
    expect(flow.out.at(-1).payload).to.deep.equal(create(undefined, { ...values, frame: 0 }));
  });

  it('gives a histogram as bars, and other analysis as facts', async () => {
    rememberFrame('frame', imageOf('gray16', 3, 1, [0, 255, 65535]));
    const [bars] = (await preview('histogram')).histogram;
    expect([bars.length, bars[0], bars[255]]).to.deep.equal([256, 2, 1]);
    expect((await preview('count-colors')).facts).to.deep.equal([['analysis.countColors', '3']]);
  });

  it('refuses an unknown type and a form, and survives a senseless request', async () => {
    await post('nothing').send({}).expect(404);
    await post('crop').type('form').send({ nodeId: 'crop' }).expect(415);
    const { body } = await post('crop').send({ nodeId: {}, values: 7, origins: [], detail: 'x' });
    expect(body.error).to.match(/^width must be/);
  });
});
