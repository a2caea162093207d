// The lists only grow: a line that goes or changes breaks somebody's flow or script.
import { createRequire } from 'node:module';
import { expect } from 'chai';
import { currentNames, currentParameters } from './surface.mjs';

const require = createRequire(import.meta.url);

describe('the public surface', () => {
  it('has the exports, types, ids, error codes, settings and routes of names.json', () => {
    expect(currentNames()).to.deep.equal(require('./names.json'));
  });

  it('has the defaults and choices of parameters.json', () => {
    expect(currentParameters()).to.deep.equal(require('./parameters.json'));
  });

  it('gives every export to an ES module by name', async () => {
    expect(await import('#engine')).to.include.keys(require('./names.json').values);
  });
});
