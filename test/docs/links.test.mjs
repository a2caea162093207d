import { posix } from 'node:path';
import { expect } from 'chai';
import { exists, PAGES, read } from './pages.mjs';

const withoutSamples = (page) => read(page).replace(/^```[^]*?^```/gm, '');

/** As GitHub names them. */
function anchorsOf(page) {
  return [...withoutSamples(page).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .replace(/\]\(.*?\)/g, '')
      .replace(/[^\p{L}\d _-]/gu, '')
      .replaceAll(' ', '-')
      .toLowerCase(),
  );
}

function leadsSomewhere(page, link) {
  const [path, anchor] = decodeURI(link).split('#');
  const target = path ? posix.join(posix.dirname(page), path) : page;
  return exists(target) && (!anchor || anchorsOf(target).includes(anchor));
}

describe("the manual's relative links", () => {
  it('lead to files and headings that exist', () => {
    const links = PAGES.flatMap((page) => {
      const text = withoutSamples(page).replace(/`[^`\n]*`/g, '');
      return [...text.matchAll(/(?:\]\(|src=")(?!\w+:)([^)"]+)/g)].map(([, link]) => [page, link]);
    });
    expect(links).not.to.be.empty;
    expect(links.filter(([page, link]) => !leadsSomewhere(page, link))).to.deep.equal([]);
  });
});
