import { runInNewContext } from 'node:vm';
import { expect } from 'chai';
import { formOf } from '#nodes/palette/describe';
import { helpOf } from '#nodes/palette/help';
import { firstValuesOf, setHtml } from '#nodes/palette/html';
import { inspect } from '#nodes/palette/inspect';
import { integer, readValue } from '#src/params/index';
import { exists, read } from '../../docs/pages.mjs';
import { definitions } from '../../support/flow.mjs';

/** What the scripts of an HTML file pass to `registerType`, by type. */
function registrationsIn(html) {
  const types = {};
  const RED = { nodes: { registerType: (type, definition) => (types[type] = definition) } };
  const Pixelwire = { declare() {}, validator() {} };
  for (const [, script] of html.matchAll(/<script type="text\/javascript">(.*?)<\/script>/gs))
    runInNewContext(script, { RED, Pixelwire });
  return types;
}

describe('the palette', () => {
  const sets = Object.values(JSON.parse(read('package.json'))['node-red'].nodes);
  const html = sets.map((path) => read(path.replace(/js$/, 'html'))).join('');
  const types = registrationsIn(html);

  it('registers every node, with a template, help and an icon', () => {
    expect(Object.keys(types)).to.deep.equal(definitions.map(({ id }) => `pw-${id}`));
    for (const [type, { icon }] of Object.entries(types)) {
      expect(html.includes(`data-template-name="${type}"`), type).to.equal(true);
      expect(html.includes(`data-help-name="${type}"`), type).to.equal(true);
      expect(exists(`dist/nodes/sets/icons/${icon}`), icon).to.equal(true);
    }
  });

  it('gives no two nodes the same icon', () => {
    const icons = Object.values(types).map(({ icon }) => read(`icons/${icon}`));
    expect(new Set(icons).size).to.equal(icons.length);
  });

  it('lists each parameter and its source, since a deploy drops any key that is not listed', () => {
    for (const { id, params } of definitions) {
      const keys = Object.keys(params).flatMap((key) => [key, `${key}Type`]);
      expect(Object.keys(types[`pw-${id}`].defaults), id).to.include.members(keys);
    }
  });

  it('drops every node with settings that are valid', () => {
    const problems = definitions
      .map(formOf)
      .flatMap((form) =>
        Object.values(inspect(form, firstValuesOf(form)).problems).map(
          (text) => `${form.type}: ${text}`,
        ),
      );
    expect(problems).to.deep.equal([]);
  });

  it('has a valid first value for every required field that a choice brings into view', () => {
    const lacking = definitions.map(formOf).flatMap(({ type, params, starters }) =>
      Object.entries(params)
        .filter(([, spec]) => spec.default === undefined && !spec.optional && !spec.fromMessage)
        .filter(([key, spec]) => readValue(spec, starters[key]) === undefined)
        .map(([key]) => `${type} ${key}`),
    );
    expect(lacking).to.deep.equal([]);
  });

  const marked = {
    id: 'marked',
    summary: 'Keeps a < b & `</script>` as text.',
    params: { size: integer({ min: 1, max: 9, default: 3, help: 'Not <b>bold</b>.' }) },
  };

  it('keeps markup in a declaration as text', () => {
    const written = setHtml([marked], { category: 'test', color: '#fff' }, 'bundle.js');
    expect(registrationsIn(written)).to.have.keys('pw-marked');
    expect(written).to.not.include('<b>');
    expect(written.match(/<\/script>/g)).to.have.length(written.match(/<script/g).length);
  });

  it("tells each setting's range and default in the help", () => {
    expect(helpOf(marked)).to.include(
      'A whole number from 1 to 9. Default: <code class="pw-code">3</code>.',
    );
  });
});
