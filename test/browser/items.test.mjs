import { expect } from 'chai';
import { readExample } from '../support/examples.mjs';
import { Editor } from './editor.mjs';

describe("pw-annotate's items in the editor", function () {
  this.timeout(180000);
  const ID = 'pw-weather-texts';
  const flows = readExample('tasks/Weather panel');
  const { shapes } = flows.find(({ id }) => id === ID);
  const SUMMARY = shapes.findIndex(({ text }) => text === '{msg.weather.summary}');
  let editor;

  before(async () => void (editor = await Editor.start({ flows })));
  after(() => editor?.stop());
  afterEach(async () => expect(await editor.tidyUp()).to.deep.equal([]));

  const frameOf = (name) => editor.page.locator(`.pw-item-layer [data-item="${name}"]`);

  /** By pixels of the frame. */
  async function drag(locator, [dx, dy]) {
    const { mouse } = editor.page;
    const zoom = await editor.page
      .locator('.pw-item-layer')
      .evaluate((svg) => svg.getScreenCTM().a);
    const { x, y, width, height } = await locator.boundingBox();
    const [fromX, fromY] = [x + width / 2, y + height / 2];
    await mouse.move(fromX, fromY);
    await mouse.down();
    await mouse.move(fromX + dx * zoom, fromY + dy * zoom, { steps: 2 });
    await mouse.up();
    await editor.previewed();
  }

  it("shows the last message's values, and moves, reshapes and edits an item", async () => {
    await editor.open(ID);
    expect(await editor.page.locator('.pw-item').count()).to.equal(shapes.length);
    // The summary has two lines, and the dash for a missing value would have one.
    expect(Number(await frameOf(SUMMARY).getAttribute('height'))).to.be.above(40);

    await drag(frameOf(SUMMARY), [40, 20]);
    await drag(editor.page.locator('.pw-item-layer circle'), [-60, 0]);
    await editor.page.keyboard.press('ArrowDown');
    await editor.page.fill('#pw-item-text', '<b>Hello</b> {msg.weather.place}');
    await editor.previewed();
    await editor.screenshot('annotate-items');
    await editor.close();

    const stored = (await editor.stored(ID)).shapes;
    const { left, top, wrapWidth, text } = stored[SUMMARY];
    expect(left).to.be.closeTo(shapes[SUMMARY].left + 40, 2);
    expect(top).to.be.closeTo(shapes[SUMMARY].top + 21, 2);
    expect(wrapWidth).to.be.closeTo(shapes[SUMMARY].wrapWidth - 60, 2);
    expect(text).to.equal('<b>Hello</b> {msg.weather.place}');
    expect(stored.toSpliced(SUMMARY, 1)).to.deep.equal(shapes.toSpliced(SUMMARY, 1));
  });

  it('adds each kind of item to a new node, and moves its own text', async () => {
    const id = await editor.drop('pw-annotate');
    await editor.open(id);
    await drag(frameOf('text'), [200, 100]);
    const kinds = ['box', 'circle', 'line', 'polygon', 'text', 'progress bar'];
    for (const kind of kinds) await editor.page.click(`[title="Add a ${kind}"]`);
    await editor.previewed();
    expect(await editor.page.locator('.pw-item-layer rect').count()).to.equal(kinds.length + 1);
    await editor.screenshot('annotate-new-items');
    await editor.page.locator('.pw-item [title="Remove"]').first().click();
    await editor.close();
    const stored = await editor.stored(id);
    expect(stored.shapes).to.have.length(kinds.length - 1);
    expect(stored.left).to.be.closeTo(200, 2);
  });

  it('previews pw-svg with a sample, and with the last drawing', async () => {
    for (const [id, size] of [
      [await editor.drop('pw-svg'), '300×200'],
      ['pw-weather-chart', '800×480'],
    ]) {
      await editor.open(id);
      await editor.screenshot('svg');
      expect(await editor.page.locator('.pw-after .pw-caption').textContent()).to.contain(size);
      await editor.close('cancel');
    }
  });
});
