import { createRequire } from 'node:module';
import { expect } from 'chai';
import * as engine from '#engine';
import { typeOf } from '#nodes/runtime/definition';
import { definitions } from '../support/flow.mjs';
import { read } from './pages.mjs';

const require = createRequire(import.meta.url);
const names = require('../promises/names.json');

function expectToName(page, words) {
  const text = read(page);
  const missing = words.filter((word) => !new RegExp(`\`(new |await )?${word}[\`(]`).test(text));
  expect(missing, `what ${page} leaves out`).to.deep.equal([]);
}

describe('the manual', () => {
  it('names every export that is not the operation of a node', () => {
    const types = definitions.map(typeOf);
    const others = names.values.filter((name) => !types.includes(typeOf(engine[name])));
    expectToName('docs/engine.md', [...others, ...names.param]);
  });

  it('names every setting, error code and route', () => {
    const routes = names.routes.map((route) => route.replace(/ \S+$/, ''));
    expectToName('docs/settings.md', [...names.settings, ...names.errorCodes, ...routes]);
  });

  it('names every test suite, and no script that is gone', () => {
    const scripts = Object.keys(require('../../package.json').scripts);
    const suites = scripts.filter((name) => name.startsWith('test:'));
    expectToName(
      'docs/architecture.md',
      suites.map((name) => `npm run ${name}`),
    );
    expect(scripts).to.include.members(read('docs/architecture.md').match(/(?<=npm run )[\w:]+/g));
  });
});
