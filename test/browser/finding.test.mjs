import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { ROOT } from '../support/node-red-process.mjs';
import { Editor, onTab } from './editor.mjs';

const WORDS = {
  resize: 'pw-resample',
  grayscale: 'pw-rgb-to-gray',
  sharpen: 'pw-unsharp-mask',
  text: 'pw-annotate',
  watermark: 'pw-composite',
  save: 'pw-write',
  load: 'pw-read',
  jpg: 'pw-jpeg',
  privacy: 'pw-mask',
  dither: 'pw-error-diffusion',
  QR: 'pw-barcode-read',
};
const EXAMPLES = join(ROOT, 'examples');

/** Runs in the page. */
async function layoutFaults(flow) {
  const { id: z } = flow.find(({ type }) => type === 'tab');
  RED.nodes.import(flow);
  RED.workspaces.show(z);
  RED.view.redraw(true, true);
  await new Promise((resolve) => setTimeout(resolve, 50));
  const [left, right] = [({ x, w }) => x - w / 2, ({ x, w }) => x + w / 2];
  const width = $('#red-ui-workspace-chart')[0].clientWidth;
  const nodes = RED.nodes.filterNodes({ z });
  const faults = nodes.length > 0 ? [] : ['no nodes'];
  nodes.forEach((a, i) => {
    if (!(left(a) >= 0 && right(a) <= width)) faults.push(`${a.id} does not fit`);
    for (const b of nodes.slice(0, i))
      if (left(a) < right(b) && left(b) < right(a) && Math.abs(a.y - b.y) < (a.h + b.h) / 2)
        faults.push(`${a.id} covers ${b.id}`);
  });
  RED.nodes.eachLink(({ source, target }) => {
    if (source.z === z && right(source) >= left(target))
      faults.push(`the wire from ${source.id} to ${target.id} runs backwards`);
  });
  return faults;
}

describe('the editor in a 1440 px window', function () {
  this.timeout(120000);
  let editor;
  before(async () => (editor = await Editor.start({ flows: onTab([]) })));
  after(() => editor?.stop());

  for (const [word, type] of Object.entries(WORDS))
    it(`finds ${type} by "${word}"`, async () => {
      const { page } = editor;
      const node = page.locator(`.red-ui-palette-node[data-palette-type="${type}"]`);
      const search = (text) =>
        page.evaluate((value) => $('#red-ui-palette-search input').searchBox('value', value), text);
      await search('no such node');
      await node.waitFor({ state: 'hidden' });
      await search(word);
      await node.waitFor({ state: 'visible', timeout: 5000 });
    });

  it('lists the everyday nodes first, and the rare formats last', async () => {
    const categories = await editor.page.$$eval('.red-ui-palette-category', (all) =>
      all.map((each) =>
        [...each.querySelectorAll('[data-palette-type^="pw-"]')].map(
          ({ dataset }) => dataset.paletteType,
        ),
      ),
    );
    const ours = categories.filter((types) => types.length > 0);
    expect([ours[0][0], ...ours[1].slice(0, 2), ...ours[2].slice(0, 2)]).to.deep.equal([
      'pw-camera',
      'pw-read',
      'pw-write',
      'pw-resample',
      'pw-crop',
    ]);
    expect(ours.at(-1)).to.deep.equal(['pw-iff', 'pw-palm', 'pw-pcd', 'pw-ras']);
  });

  it("fits every node's help into the sidebar", async () => {
    const tooWide = await editor.page.evaluate(() =>
      RED.nodes.registry
        .getNodeTypes()
        .filter((type) => type.startsWith('pw-'))
        .filter((type) => {
          RED.sidebar.help.show(type);
          const help = $('.red-ui-help:visible')[0];
          return help.scrollWidth > help.clientWidth;
        }),
    );
    expect(tooWide).to.deep.equal([]);
  });

  for (const file of readdirSync(EXAMPLES, { recursive: true }).filter((f) => f.endsWith('.json')))
    it(`shows ${file} from left to right, beside the sidebar`, async () => {
      const flow = JSON.parse(readFileSync(join(EXAMPLES, file), 'utf8'));
      expect(await editor.page.evaluate(layoutFaults, flow)).to.deep.equal([]);
    });
});
