// A loading node decodes only what the next node needs, and nobody can tell.
import { once } from 'node:events';
import { createRequire } from 'node:module';
import { expect } from 'chai';
import { create, crop, decode, encode, isPixelImage, resample, rgbToGray, tensor } from '#engine';
import { recallFrame } from '#nodes/preview/last-frames';
import {
  helper,
  modulesWith,
  shareWorkersBetweenTests,
  stopFlow,
  until,
} from '../../support/flow.mjs';
import { samplesOf } from '../../support/images.mjs';

const require = createRequire(import.meta.url);
const { events, hooks } = require('@node-red/util');
const CORE = ['common/24-complete', 'common/25-catch', 'common/05-junction', 'common/60-link'];
const TAB = { id: 'tab', type: 'tab' };
const SMALL = { type: 'pw-resample', width: 100, filter: 'lanczos3' };

/** A real Node-RED has them, and the test helper leaves them out. */
const addHooks = (RED) => Object.assign(RED, { hooks });

const placed = (nodes) => nodes.map((node) => ({ z: 'tab', x: 0, y: 0, wires: [], ...node }));

/** load → next → out, with a Catch node that leads to `out` too. */
const flowOf = (next, { load, more = [] } = {}) => [
  TAB,
  ...placed([
    { id: 'load', type: 'pw-jpeg', wires: [['next']], ...load },
    { id: 'next', wires: [['out']], ...next },
    { id: 'catch', type: 'catch', wires: [['out']] },
    { id: 'out', type: 'helper' },
    ...more,
  ]),
];

function collect(id) {
  const messages = [];
  helper.getNode(id).on('input', (msg) => messages.push(msg));
  return messages;
}

function psnr(first, second) {
  const squares = first.reduce((sum, sample, i) => sum + (sample - second[i]) ** 2, 0);
  return 10 * Math.log10((255 ** 2 * first.length) / squares);
}

/** The node kept the file as its last input, so it never got all the pixels. */
const gotTheFile = (id = 'next') => Buffer.isBuffer(recallFrame(id).input);

async function deployChanges(flow) {
  const started = once(events, 'flows:started');
  await require('@node-red/runtime/lib/nodes').setFlows(flow, {}, 'nodes');
  await started;
}

describe('a loading node before a node that needs less', () => {
  let file, whole;
  shareWorkersBetweenTests();
  before(async () => {
    const picture = create(undefined, { pattern: 'test', width: 803, height: 601 });
    file = await encode(picture, { format: 'jpeg', dpiX: 300 });
    whole = await decode(file);
  });
  afterEach(stopFlow);

  async function through(flow, payload = file, entry = 'load') {
    await helper.load([addHooks, ...modulesWith(CORE)], flow);
    const out = collect('out');
    helper.getNode(entry).receive({ payload });
    await until(() => out.length > 0, 'an answer');
    return out[0];
  }

  for (const [next, operation] of [
    [SMALL, resample],
    [{ type: 'pw-resample', width: 90, height: 90, fit: 'cover' }, resample],
    [{ type: 'pw-crop', left: 203, top: 77, width: 99, height: 51 }, crop],
    [{ type: 'pw-rgb-to-gray' }, rgbToGray],
  ]) {
    const { type, ...params } = next;
    it(`gives the same through ${type} ${Object.values(params).join(' ')}`, async () => {
      const { payload, imageInfo } = await through(flowOf(next));
      const expected = operation(whole, params);
      expect(gotTheFile()).to.equal(true);
      expect({ ...payload, data: 0 }).to.deep.equal({ ...expected, data: 0 });
      expect(psnr(samplesOf(payload), samplesOf(expected))).to.be.at.least(40);
      expect(imageInfo).to.deep.include({ width: 803, height: 601, type: 'rgb24', dpi: whole.dpi });
    });
  }

  it("keeps a tensor's coordinates in the pixels of the whole picture", async () => {
    const params = { width: 64, height: 64, dtype: 'uint8' };
    const { payload } = await through(flowOf({ type: 'pw-tensor', ...params }));
    const expected = tensor(whole, params);
    expect(gotTheFile()).to.equal(true);
    expect({ ...payload, data: 0 }).to.deep.equal({ ...expected, data: 0 });
    expect(psnr([...payload.data], expected.data)).to.be.at.least(40);
  });

  it('reports a damaged file from the loading node, also outside the rectangle', async () => {
    const cut = file.subarray(0, file.length - 2000);
    const { error, payload } = await through(flowOf({ type: 'pw-crop', width: 8, height: 8 }), cut);
    expect([error.source.id, error.code, payload]).to.deep.equal(['load', 'PW_DECODE', cut]);
  });

  it("reports a wrong rectangle from the crop node, with that node's whole input", async () => {
    const { error, payload } = await through(flowOf({ type: 'pw-crop', width: 900, height: 8 }));
    expect([error.source.id, error.code]).to.deep.equal(['next', 'PW_PARAMETER']);
    expect(payload).to.deep.equal(whole);
  });

  const watcher = { id: 'watcher', type: 'helper' };
  for (const [why, next, options] of [
    ['a second wire', SMALL, { load: { wires: [['next', 'watcher']] }, more: [watcher] }],
    ['a Complete node', SMALL, { more: [{ id: 'done', type: 'complete', scope: ['load'] }] }],
    ['a result in another property', { ...SMALL, outputProperty: 'small' }],
    ['a setting from the message', { ...SMALL, width: 'imageInfo.height', widthType: 'msg' }],
    ['a node that passes the image on', { type: 'pw-motion', wires: [[], ['out']] }],
    ["the loading node's own crop", SMALL, { load: { cropLeft: 3 } }],
  ]) {
    it(`sends all the pixels for ${why}`, async () => {
      await through(flowOf(next, options));
      expect(recallFrame('next').input).to.include({ type: 'rgb24', height: 601 });
    });
  }

  it("sends all the pixels while a hook watches Node-RED's messages", async () => {
    const seen = [];
    hooks.add('onReceive.watch', ({ msg }) => void seen.push(msg.payload));
    await through(flowOf(SMALL)).finally(() => hooks.remove('onReceive.watch'));
    expect(seen.filter(isPixelImage).map(({ width }) => width)).to.include(803);
  });

  it('looks through a junction', async () => {
    const more = [{ id: 'junction', type: 'junction', wires: [['next']] }];
    const { payload } = await through(flowOf(SMALL, { load: { wires: [['junction']] }, more }));
    expect([payload.width, gotTheFile()]).to.deep.equal([100, true]);
  });

  for (const isWatched of [false, true]) {
    it(`works in a subflow, ${isWatched ? 'with' : 'without'} a Complete node there`, async () => {
      const inside = [
        { id: 'load', type: 'pw-jpeg', wires: [['inner']] },
        { id: 'inner', ...SMALL, wires: [[]] },
        ...(isWatched ? [{ id: 'done', type: 'complete', scope: ['load'] }] : []),
      ];
      const ends = {
        in: [{ wires: [{ id: 'load' }] }],
        out: [{ wires: [{ id: 'inner', port: 0 }] }],
      };
      const flow = [
        TAB,
        { id: 'sub', type: 'subflow', name: 'Small', ...ends },
        ...placed(inside).map((node) => ({ ...node, z: 'sub' })),
        ...placed([
          { id: 'instance', type: 'subflow:sub', wires: [['out']] },
          { id: 'out', type: 'helper' },
        ]),
      ];
      const { payload } = await through(flow, file, 'instance');
      expect([payload.width, gotTheFile('inner')]).to.deep.equal([100, !isWatched]);
    });
  }

  it("follows a deploy of the next node's settings alone", async () => {
    await through(flowOf(SMALL));
    const [load, out] = [helper.getNode('load'), collect('out')];
    await deployChanges(flowOf({ ...SMALL, width: 400 }));
    expect(helper.getNode('load')).to.equal(load);
    load.receive({ payload: file });
    await until(() => out.length > 0);
    expect([out[0].payload.width, gotTheFile()]).to.deep.equal([400, true]);
  });

  it('decodes again, in order, when the wire is moved while it decodes', async () => {
    await through(flowOf(SMALL));
    const [load, out] = [helper.getNode('load'), collect('out')];
    for (const index of [0, 1, 2]) load.receive({ payload: file, index });
    // The jobs start in the next turn of the event loop, and a worker needs longer than another.
    for (let turn = 0; turn < 2; turn++) await new Promise(setImmediate);
    load.updateWires([['out']]);
    await until(() => out.length === 3);
    expect(out.map(({ index }) => index)).to.deep.equal([0, 1, 2]);
    for (const { payload } of out) expect(payload).to.deep.equal(whole);
  });
});
