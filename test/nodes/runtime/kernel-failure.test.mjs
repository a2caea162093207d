import { execFileSync } from 'node:child_process';
import { cpSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect } from 'chai';
import { ROOT } from '../../support/node-red-process.mjs';

/** Loads a node set into a mock Node-RED, starts two nodes, and prints what was logged when. */
const SCRIPT = `
  const log = [];
  let construct;
  require('./dist/nodes/sets/geometry')({
    httpAdmin: { get() {}, post() {} },
    auth: { needsPermission() {} },
    settings: {},
    log: { warn: (text) => log.push(text) },
    nodes: { createNode() {}, registerType: (_, each) => (construct = each) },
  });
  log.push('loaded');
  for (const id of ['a', 'b']) construct.call({ id, on() {}, status() {} }, {});
  console.log(JSON.stringify(log));`;

const logIn = (cwd) => JSON.parse(execFileSync(process.execPath, ['-e', SCRIPT], { cwd }));

describe('kernels that do not load', () => {
  it('are reported once with the cause, when the first node starts', () => {
    const copy = mkdtempSync(join(tmpdir(), 'pixelwire-'));
    try {
      const filter = (path) => !/\.(d\.ts|map|html|svg)$/.test(path);
      cpSync(join(ROOT, 'dist'), join(copy, 'dist'), { recursive: true, filter });
      symlinkSync(join(ROOT, 'node_modules'), join(copy, 'node_modules'), 'junction');
      expect(logIn(copy)).to.deep.equal(['loaded']);
      writeFileSync(join(copy, 'dist/src/kernels/kernels.wasm'), 'spoilt');
      const [first, warning, ...rest] = logIn(copy);
      expect([first, rest]).to.deep.equal(['loaded', []]);
      expect(warning).to.match(/cannot be loaded.*magic word/);
    } finally {
      rmSync(copy, { recursive: true });
    }
  });
});
