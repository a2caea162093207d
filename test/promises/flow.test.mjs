// flow.json stands for users' flows. Add to it for a new node or key; what is in it stays as it is.
import { copyFileSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect } from 'chai';
import { isPixelImage, probe, stopWorkers } from '#engine';
import { settingsOf } from '#nodes/palette/describe';
import { typeOf } from '#nodes/runtime/definition';
import { isShown, parseParams } from '#src/params/index';
import { definitions, startFlow, stopFlow, until } from '../support/flow.mjs';
import { ROOT } from '../support/node-red-process.mjs';

const [, ...nodes] = JSON.parse(readFileSync(new URL('flow.json', import.meta.url), 'utf8'));
const ours = nodes.filter(({ type }) => type.startsWith('pw-'));
const definitionOf = ({ type }) => definitions.find((each) => typeOf(each) === type);
const NODE_RED_KEYS = ['id', 'type', 'z', 'x', 'y', 'wires', 'info'];
/** What the flow reads from its working folder. */
const FILES = {
  'font.ttf': 'assets/fonts/DejaVuSans-Bold-subset.ttf',
  'drawing.svg': 'icons/pw-svg.svg',
};
const senders = ours.filter((node) => !definitionOf(node).isSink);

/** A key counts only where the node's other settings let it apply. */
function keysInEffect(node) {
  const { params } = definitionOf(node);
  const literals = Object.entries(params).filter(([key]) => !node[`${key}Type`]);
  const values = parseParams({ params: Object.fromEntries(literals) }, node);
  return Object.keys(params).filter((key) => key in node && isShown(params[key], values));
}

function resultOf(node, msg) {
  const path = node.outputProperty ?? definitionOf(node).defaultOutput ?? node.property;
  return (path ?? 'payload').split('.').reduce((value, step) => value[step], msg);
}

/** In the words of the nodes' descriptions in the flow. */
async function inWords(value, isRaw) {
  if (isPixelImage(value)) return `${value.width}×${value.height} ${value.type}`;
  if (value.type === 'volume') return `${value.width}×${value.height}×${value.depth} volume`;
  if (Buffer.isBuffer(value)) {
    if (isRaw) return `${value.length} bytes`;
    const { width, height, format } = await probe(value);
    return `a ${width}×${height} ${format} file`;
  }
  if (Array.isArray(value[0])) return `${value.length} lists of ${value[0].length}`;
  if (Array.isArray(value)) return `${value.length} of ${await inWords(value[0])}`;
  return typeof value === 'object' ? `{${Object.keys(value).join(', ')}}` : String(value);
}

describe('the flow of every node and parameter', () => {
  it('has exactly the node types of the package', () => {
    expect([...new Set(ours.map(({ type }) => type))]).to.have.members(definitions.map(typeOf));
  });

  it('has no key that its node has lost', () => {
    const lost = ours.flatMap((node) => {
      const definition = definitionOf(node);
      const known = { ...definition.params, ...settingsOf(definition) };
      return Object.keys(node)
        .filter((key) => !NODE_RED_KEYS.includes(key) && !(key.replace(/Type$/, '') in known))
        .map((key) => `${node.type} ${key}`);
    });
    expect(lost).to.deep.equal([]);
  });

  it('puts every parameter of every node to use', () => {
    const unused = definitions.flatMap((definition) => {
      const used = ours.filter(({ type }) => type === typeOf(definition)).flatMap(keysInEffect);
      return Object.keys(definition.params)
        .filter((key) => !used.includes(key))
        .map((key) => `${typeOf(definition)} ${key}`);
    });
    expect(unused).to.deep.equal([]);
  });

  describe('deployed', () => {
    let folder;
    before(() => {
      folder = mkdtempSync(join(tmpdir(), 'pixelwire-'));
      for (const [name, path] of Object.entries(FILES))
        copyFileSync(join(ROOT, path), join(folder, name));
    });
    after(async () => {
      await stopFlow();
      await stopWorkers();
      rmSync(folder, { recursive: true });
    });

    it('runs with no error, and each node gives what its description says', async () => {
      const tapped = nodes.flatMap((node) => [
        { ...node, z: 'tab', wires: node.wires.map((port) => [...port, `${node.id} tap`]) },
        { id: `${node.id} tap`, type: 'helper', wires: [] },
      ]);
      const flow = await startFlow(tapped, {
        settings: { fileWorkingDirectory: folder },
        core: ['common/20-inject', 'function/10-function', 'storage/10-file'],
      });
      const results = new Map();
      for (const node of senders)
        flow.node(`${node.id} tap`).on('input', (msg) => results.set(node, resultOf(node, msg)));

      flow.send({}, 'inject');
      await until(() => results.size === senders.length || flow.errors.length > 0, 'every node');

      const errors = flow.errors.map(({ error }) => `${error.source.id}: ${error.message}`);
      expect(errors).to.deep.equal([]);
      const given = {};
      for (const [{ id, type }, value] of results)
        given[id] = `Gives ${await inWords(value, type === 'pw-raw')}.`;
      expect(given).to.deep.equal(Object.fromEntries(senders.map(({ id, info }) => [id, info])));
    });
  });
});
