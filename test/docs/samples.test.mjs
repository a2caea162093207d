// Runs each `js` sample of the manual. In one, `console.log(a); // b` asserts that a equals b.
import { copyFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect } from 'chai';
import { startFlow, stopFlow } from '../support/flow.mjs';
import { linkedUserDir, ROOT } from '../support/node-red-process.mjs';
import { PAGES, read } from './pages.mjs';

const pixelwire = createRequire(import.meta.url)('#engine');
const STATED_RESULT = /console\.log\((.*)\); \/\/ (.*)/g;

function samplesOf(page) {
  const text = read(page);
  return [...text.matchAll(/^ *```(?:js|javascript)\n([^]*?)^ *```/gm)].map((found) => ({
    line: text.slice(0, found.index).split('\n').length,
    code: found[1],
  }));
}

/** As a file of its own, in a folder where the package is installed. */
async function runScript(code, name) {
  const file = join(process.cwd(), `${name}.${/^import /m.test(code) ? 'mjs' : 'cjs'}`);
  writeFileSync(file, code.replace(STATED_RESULT, 'globalThis.checkStated($1, $2);'));
  const { default: exported } = await import(pathToFileURL(file));
  // A sample of settings.js must hold settings that exist.
  if (exported?.pixelwire) pixelwire.configure(exported.pixelwire);
}

async function runFunctionNode(code) {
  const checked = code.replace(STATED_RESULT, "global.get('checkStated')($1, $2);");
  const func = `var pixelwire = global.get('pixelwire');\n{${checked}}`;
  const flow = await startFlow([{ type: 'function', func }], { core: ['function/10-function'] });
  const { global } = flow.node().context();
  global.set(['pixelwire', 'checkStated'], [pixelwire, globalThis.checkStated]);
  const { error } = await flow.ask({ payload: await pixelwire.decode({ path: 'photo.jpg' }) });
  expect(error?.message).to.equal(undefined);
}

describe("the manual's samples", () => {
  const start = process.cwd();
  let folder;
  let checks;
  before(() => {
    process.chdir((folder = linkedUserDir()));
    copyFileSync(join(ROOT, 'assets/samples/coffee.jpg'), 'photo.jpg');
    globalThis.checkStated = (actual, stated) => {
      checks++;
      expect(actual).to.deep.equal(stated);
    };
  });
  afterEach(async () => {
    await stopFlow();
    pixelwire.configure();
  });
  after(async () => {
    delete globalThis.checkStated;
    await pixelwire.stopWorkers();
    process.chdir(start);
    rmSync(folder, { recursive: true });
  });

  for (const page of PAGES) {
    for (const { line, code } of samplesOf(page)) {
      it(`${page}:${line} runs, with the results that it states`, async () => {
        checks = 0;
        if (code.startsWith('// Function node')) await runFunctionNode(code);
        else await runScript(code, `${page.replace(/\W/g, '-')}-${line}`);
        expect(checks, 'the results reached').to.be.at.least(code.split(/\); \/\/ /).length - 1);
      });
    }
  }
});
