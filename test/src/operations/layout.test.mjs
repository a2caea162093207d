import { existsSync, readdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { expect } from 'chai';
import { operations } from '#engine';
import { operationsOf } from '#src/define/operation';

const require = createRequire(import.meta.url);
const ROOT = new URL('../../../src/operations/', import.meta.url);
const families = readdirSync(ROOT).filter((name) => name !== 'index.ts');
const idsOf = (path) => operationsOf(require(`#src/operations/${path}`)).map(({ id }) => id);

describe('the layout of src/operations', () => {
  it('has every operation in a family', () => {
    const ids = families.flatMap((family) => idsOf(`${family}/index`));
    expect(ids).to.have.members(operations.map(({ id }) => id));
  });

  for (const family of families) {
    it(`has only index.ts, a file for each operation and internal/ in ${family}/`, () => {
      const ids = idsOf(`${family}/index`);
      const internal = existsSync(new URL(`${family}/internal/`, ROOT)) ? ['internal'] : [];
      const expected = ['index.ts', ...ids.map((id) => `${id}.ts`), ...internal];
      expect(readdirSync(new URL(family, ROOT))).to.have.members(expected);
      for (const id of ids) expect(idsOf(`${family}/${id}`)).to.deep.equal([id]);
    });
  }
});
