import { execFileSync } from 'node:child_process';
import { expect } from 'chai';
import { ROOT } from '../../support/node-red-process.mjs';

/** Loads every node set into a mock Node-RED, starts a pw-median, and prints the families that were loaded. */
const SCRIPT = `
  const types = {};
  const RED = {
    httpAdmin: { get() {}, post() {} },
    auth: { needsPermission() {} },
    settings: {},
    nodes: { createNode() {}, registerType: (type, construct) => (types[type] = construct) },
  };
  const families = () => [
    ...new Set(Object.keys(require.cache).flatMap((path) => /operations.(\\w+).index/.exec(path)?.[1] ?? [])),
  ];
  for (const path of Object.values(require('./package.json')['node-red'].nodes)) require('./' + path)(RED);
  const atStart = Object.keys(require.cache).filter((path) => /src.(operations|codecs|runner)/.test(path));
  types['pw-median'].call({ id: 'a', on() {}, status() {} }, {});
  console.log(JSON.stringify({ atStart, used: families() }));`;

describe("Node-RED's start", () => {
  it('loads no operation or codec, and a node loads only its own family', () => {
    const printed = execFileSync(process.execPath, ['-e', SCRIPT], { cwd: ROOT });
    expect(JSON.parse(printed)).to.deep.equal({ atStart: [], used: ['filters'] });
  });
});
