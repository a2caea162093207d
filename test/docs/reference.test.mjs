import { expect } from 'chai';
import { makePages } from '../../dist/scripts/reference/pages.js';
import { filesIn, read } from './pages.mjs';

describe('the node reference', () => {
  let pages;
  before(async () => (pages = await makePages()));

  it('is as `npm run docs` writes it', () => {
    for (const [path, text] of pages) expect(read(`docs/${path}`), path).to.equal(text);
  });

  it('has the pictures that it shows, and no other file', () => {
    const shown = [...pages.values()].join().match(/nodes\/pictures\/[\w.-]+/g);
    const expected = new Set([...pages.keys(), ...shown].map((path) => `docs/${path}`));
    expect(['docs/nodes.md', ...filesIn('docs/nodes')]).to.have.members([...expected]);
  });
});
