import { readdirSync, readFileSync } from 'node:fs';
import { expect } from 'chai';
import { NODE_SETTINGS } from '#nodes/runtime/node-settings';
import { EXAMPLE_NAMES, readExample } from '../support/examples.mjs';
import { definitions } from '../support/flow.mjs';

const NODE_RED_KEYS = ['id', 'type', 'z', 'name', 'x', 'y', 'wires'];
/** Settings that only the editor reads. */
const EDITOR_KEYS = { 'pw-preview': ['width'] };
const CORE_TYPES = [
  ...['tab', 'comment', 'inject', 'debug', 'catch', 'link in', 'link out'],
  ...['change', 'switch', 'template', 'trigger', 'split'],
  ...['http in', 'http response', 'mqtt in', 'mqtt out', 'mqtt-broker'],
];
const DASHBOARD_TYPES = ['base', 'theme', 'page', 'group', 'template', 'button'].map(
  (name) => `ui-${name}`,
);

describe('the example files', () => {
  const flows = EXAMPLE_NAMES.map(readExample);
  const nodes = flows.flat();
  const byType = new Map(definitions.map((definition) => [`pw-${definition.id}`, definition]));

  it('show every node type, and beside those only core and Dashboard nodes that need no code', () => {
    const types = new Set(nodes.map(({ type }) => type));
    const allowed = [...byType.keys(), ...CORE_TYPES, ...DASHBOARD_TYPES];
    expect({
      missing: allowed.filter((type) => !types.has(type)),
      others: [...types].filter((type) => !allowed.includes(type)),
    }).to.deep.equal({ missing: [], others: [] });
  });

  it('set only parameters that their nodes have', () => {
    for (const node of nodes.filter(({ type }) => byType.has(type))) {
      const params = Object.keys(byType.get(node.type).params);
      const sources = params.map((key) => `${key}Type`);
      const known = [...NODE_RED_KEYS, ...Object.keys(NODE_SETTINGS), ...params, ...sources];
      const unknown = Object.keys(node).filter((key) => !known.includes(key));
      expect(EDITOR_KEYS[node.type] ?? [], node.id).to.include.members(unknown);
    }
  });

  it('name no file', () => {
    expect(nodes.filter((node) => 'filename' in node)).to.deep.equal([]);
  });

  it('can be imported side by side, as no id comes twice', () => {
    const ids = nodes.map(({ id }) => id);
    expect(ids.filter((id, i) => ids.indexOf(id) !== i)).to.deep.equal([]);
  });

  it('can run side by side, as no two streams have the same path', () => {
    const paths = nodes.filter(({ type }) => type === 'pw-stream').map(({ path }) => path);
    expect(paths.filter((path, i) => paths.indexOf(path) !== i)).to.deep.equal([]);
  });

  it('name no real camera', () => {
    for (const { type, url, id } of nodes)
      if (type === 'pw-camera') expect(url, id).to.equal('test');
  });

  it('each have a tab with a note on it, and no wire that leaves it', () => {
    for (const [tab, ...members] of flows) {
      expect(tab.type).to.equal('tab');
      expect(members.find(({ type }) => type === 'comment').info, tab.label).to.match(/\S/);
      const ids = members.filter(({ z }) => z === tab.id).map(({ id }) => id);
      const targets = members.flatMap(({ wires = [], links = [] }) => [...wires.flat(), ...links]);
      expect(ids, tab.label).to.include.members(targets);
    }
  });

  it('each have a test that runs them', () => {
    const tests = readdirSync(new URL('..', import.meta.url), { recursive: true })
      .filter((name) => name.endsWith('.test.mjs'))
      .map((name) => readFileSync(new URL(`../${name}`, import.meta.url), 'utf8'))
      .join();
    expect(EXAMPLE_NAMES.filter((name) => !tests.includes(`'${name}'`))).to.deep.equal([]);
  });
});
