import { expect } from 'chai';
import { formOf } from '#nodes/palette/describe';
import { firstValuesOf } from '#nodes/palette/html';
import { definitions } from '../support/flow.mjs';
import { Editor, onTab } from './editor.mjs';

const forms = definitions.map(formOf);
const asText = (value) => (typeof value === 'string' ? value : JSON.stringify(value));

/** The node with every value as text, as a flow that was written by hand may hold it. */
function inText(form) {
  const values = Object.entries({ ...firstValuesOf(form), ...form.starters });
  const texts = Object.fromEntries(values.map(([key, value]) => [key, asText(value)]));
  return { ...texts, id: `text_${form.type}`, type: form.type, name: '' };
}

/** Each node as an import may hold it. */
const imported = [
  ...forms.map(({ type }) => ({ id: `bare_${type}`, type, name: '' })),
  ...forms.filter(({ starters }) => Object.keys(starters).length > 0).map(inText),
];
const unusual = [
  {
    type: 'pw-convolve',
    kernel: 'custom',
    matrix: [[1, 2, 1]],
    matrixType: 'json',
    divisor: ' 4 ',
    bias: null,
  },
  { type: 'pw-convolve', kernel: '${KERNEL}', matrix: '1 1\n1', border: 'WRAP' },
  {
    type: 'pw-crop',
    width: 'box.width',
    widthType: 'msg',
    height: '$number(h) * 2',
    heightType: 'jsonata',
    clip: '${CLIP}',
  },
  {
    type: 'pw-crop',
    left: 'x',
    leftType: 'flow',
    top: 'TOP',
    topType: 'env',
    width: '',
    widthType: 'global',
    height: 'h',
    heightType: 'date',
    clip: 'true',
  },
  {
    type: 'pw-palette-map',
    palette: 'custom',
    colors: [[1, 2, 3], '#fff'],
    property: 'frames[0]',
    outputProperty: 'small',
  },
  {
    type: 'pw-write',
    filename: 'out.jpg',
    comments: ['two', 'lines\nhere'],
    background: [0, 0, 0],
  },
  { type: 'pw-difference', other: 'reference', otherType: 'global' },
].map((node, index) => ({ id: `unusual_${index}`, name: '', ...node }));

/** Runs in the page. Gives the placeholders that are wider than their fields. */
function cutPlaceholders() {
  const folds = [...document.querySelectorAll('.pw-dialog details:not([open])')];
  for (const fold of folds) fold.open = true;
  const ruler = document.createElement('canvas').getContext('2d');
  const cut = [...document.querySelectorAll('.pw-dialog input[placeholder]')].filter((input) => {
    const { font, paddingLeft, paddingRight } = getComputedStyle(input);
    const room = input.clientWidth - parseFloat(paddingLeft) - parseFloat(paddingRight);
    ruler.font = font;
    return input.clientWidth > 0 && ruler.measureText(input.placeholder).width > room;
  });
  const texts = cut.map(({ placeholder, clientWidth }) => `${placeholder} (${clientWidth} px)`);
  for (const fold of folds) fold.open = false;
  return texts;
}

describe('every dialog', function () {
  this.timeout(120000);
  let editor;
  before(async () => {
    editor = await Editor.start({ flows: onTab([...imported, ...unusual]) });
  });
  afterEach(async () => expect(await editor.tidyUp()).to.deep.equal([]));
  after(() => editor?.stop());

  /** Node-RED itself saves an empty text for each credential and configuration node that is not set. */
  async function stored(id) {
    const { credentials = {}, tls = '', ...node } = await editor.stored(id);
    return { ...node, tls, credentials: Object.values(credentials).filter(Boolean) };
  }

  async function expectUnchangedBySaving(id) {
    const before = await stored(id);
    await editor.open(id);
    await editor.close();
    expect(await stored(id)).to.deep.equal(before);
  }

  for (const { type, params, panes } of forms) {
    it(`of ${type} is valid when dropped, and saves untouched with no change`, async () => {
      const id = await editor.drop(type);
      const before = await stored(id);
      await editor.open(id);
      const keys = await editor.page.$$eval('.pw-row[data-key]', (rows) =>
        rows.map((row) => row.dataset.key),
      );
      expect(keys).to.include.members(Object.keys(params));
      // The sample photo has more colours than a palette holds.
      const faults = type === 'pw-to-paletted8' ? '.pw-invalid' : '.pw-invalid, .pw-failure';
      expect(await editor.page.locator(faults).allTextContents()).to.deep.equal([]);
      expect(await editor.page.locator('.pw-preview').count()).to.equal(panes === 'none' ? 0 : 1);
      await editor.screenshot(type);
      expect(await editor.page.evaluate(cutPlaceholders)).to.deep.equal([]);
      await editor.close();
      expect(await stored(id)).to.deep.equal(before);
      expect(await editor.isValid(id)).to.equal(true);
      for (const node of imported) if (node.type === type) await expectUnchangedBySaving(node.id);
    });
  }

  for (const { id, name, ...node } of unusual) {
    it(`keeps ${JSON.stringify(node)} as it is`, async () => {
      await expectUnchangedBySaving(id);
      expect(await stored(id)).to.deep.include({ name, ...node });
    });
  }
});
