import { expect } from 'chai';
import { readExample } from '../support/examples.mjs';
import { Editor, onTab } from './editor.mjs';

describe('boxes and zones in a dialog', function () {
  this.timeout(180000);
  let editor;
  before(async () => {
    const examples = ['Count parts', 'Blur detected people', 'Motion alarm'];
    const flows = [...onTab([]), ...examples.flatMap((name) => readExample(`tasks/${name}`))];
    editor = await Editor.start({ flows });
  });
  afterEach(async () => expect(await editor.tidyUp()).to.deep.equal([]));
  after(() => editor?.stop());

  const labels = () => editor.page.locator('.pw-outlines text').allTextContents();

  it('keeps zones in their place when their units change, and adds new ones in fractions', async () => {
    // The sample picture is 600×400.
    const id = await editor.drop('pw-mask', {
      zones: [{ left: 150, top: 100, width: 300, height: 200 }],
    });
    await editor.open(id);
    const outline = () => editor.page.locator('.pw-shape').first().getAttribute('d');
    const before = await outline();
    await editor.page.selectOption('#pw-input-units', 'fractions');
    expect(await outline()).to.equal(before);
    await editor.page.getByTitle('Add a rectangle').click();
    await editor.page.locator('.pw-corner').first().hover();
    await editor.page.mouse.down();
    await editor.page.mouse.move(0, 0, { steps: 4 });
    await editor.page.mouse.up();
    await editor.previewed();
    await editor.screenshot('mask-fractions');
    await editor.close();
    const { zones } = await editor.stored(id);
    expect(zones[0]).to.deep.equal({ left: 0, top: 0, width: 0.75, height: 0.75 });
    expect(zones[1]).to.include({ top: 0.175, height: 0.3 });
  });

  it('draws the blobs of the last frame, and follows the settings', async () => {
    await editor.open('pw-parts-blobs');
    expect(await labels()).to.have.length(6);
    await editor.screenshot('blobs');
    await editor.page.fill('#pw-input-minArea', '1');
    await editor.previewed();
    expect(await labels()).to.have.length(9);
  });

  it("draws a detector's boxes with their labels, or samples before any have come", async () => {
    await editor.open('pw-blurboxes-boxes');
    expect(await labels()).to.deep.equal(['person 91%', 'person 84%']);
    await editor.screenshot('boxes');
    await editor.close();
    await editor.open(await editor.drop('pw-crop-boxes'));
    expect(await labels()).to.deep.equal(['cup 90%', 'spoon 60%']);
    await editor.screenshot('crop-boxes');
  });

  it('follows what moves in the live frames', async () => {
    await editor.open('pw-motion-motion');
    const outline = editor.page.locator('.pw-outlines path').first();
    const first = await outline.getAttribute('d');
    await editor.page.locator(`.pw-outlines path:not([d="${first}"])`).first().waitFor();
    await editor.screenshot('motion-live');
  });
});
