import { expect } from 'chai';
import { Editor, onTab } from './editor.mjs';

describe('editing a node', function () {
  this.timeout(120000);
  let editor;
  before(async () => {
    editor = await Editor.start({ flows: onTab([]) });
  });
  afterEach(async () => expect(await editor.tidyUp()).to.deep.equal([]));
  after(() => editor?.stop());

  async function openNew(type, settings) {
    const id = await editor.drop(type, settings);
    await editor.open(id);
    return id;
  }
  async function saved(id) {
    await editor.close();
    return editor.stored(id);
  }
  async function caption() {
    await editor.previewed();
    return editor.page.textContent('.pw-after .pw-caption');
  }
  /** Between two places on the input picture, in its own pixels. */
  async function drag(...places) {
    const { page } = editor;
    const [from, to] = await page.$eval(
      '.pw-overlay',
      (overlay, points) =>
        points.map(([x, y]) => new DOMPoint(x, y).matrixTransform(overlay.getScreenCTM()).toJSON()),
      places,
    );
    await page.mouse.move(from.x, from.y);
    await page.mouse.down();
    await page.mouse.move(to.x, to.y, { steps: 4 });
    await page.mouse.up();
  }

  it('drags the crop rectangle by a corner and as a whole', async () => {
    const id = await openNew('pw-crop', { left: 100, top: 100, width: 100, height: 100 });
    await drag([200, 200], [400, 250]);
    await drag([200, 150], [150, 390]);
    expect(await editor.page.inputValue('#pw-input-width')).to.equal('300');
    expect(await caption()).to.equal('300×150 rgb24');
    await editor.screenshot('crop-dragged');
    expect(await saved(id)).to.include({ left: 50, top: 250, width: 300, height: 150 });
  });

  it("does not take pw-pad's margins and size for a rectangle", async () => {
    const id = await openNew('pw-pad');
    await drag([100, 100], [300, 300]);
    expect(await saved(id)).to.include({ left: 0, top: 0, width: '', height: '' });
  });

  it('drags a corner of the perspective', async () => {
    const corners = [
      [50, 50],
      [500, 50],
      [500, 350],
      [50, 350],
    ];
    const id = await openNew('pw-perspective', { corners });
    await drag([500, 50], [450, 90]);
    expect((await saved(id)).corners).to.deep.equal(corners.with(1, [450, 90]));
  });

  for (const type of ['pw-mask', 'pw-motion']) {
    it(`draws a zone of ${type}, and gives a polygon another corner`, async () => {
      const id = await openNew(type, { zones: '[[[300, 100], [500, 100], [400, 300]]]' });
      await drag([200, 300], [50, 200]);
      await drag([400, 100], [400, 20]);
      await editor.previewed();
      await editor.screenshot(`${type}-zones`);
      expect((await saved(id)).zones).to.deep.equal([
        [
          [300, 100],
          [400, 20],
          [500, 100],
          [400, 300],
        ],
        { left: 50, top: 200, width: 150, height: 100 },
      ]);
    });
  }

  it('edits a kernel in the grid, which grows around its centre', async () => {
    const id = await openNew('pw-convolve');
    expect(await editor.field('matrix').isVisible()).to.equal(false);
    await editor.page.selectOption('#pw-input-kernel', 'custom');
    await editor.previewed();
    const picture = await editor.page.getAttribute('.pw-after img', 'src');
    for (const [index, cell] of (await editor.field('matrix', '.pw-cell').all()).entries())
      await cell.fill(String(index - 4));
    await editor.page.getByTitle('More columns').click();
    await editor.previewed();
    expect(await editor.page.getAttribute('.pw-after img', 'src'))
      .to.be.a('string')
      .and.not.equal(picture);
    expect((await saved(id)).matrix).to.deep.equal([
      [0, -4, -3, -2, 0],
      [0, -1, 0, 1, 0],
      [0, 2, 3, 4, 0],
    ]);
  });

  it('edits a palette as swatches', async () => {
    const id = await openNew('pw-palette-map', { palette: 'custom', colors: '#000 #fff' });
    await editor.page.getByTitle('Add a colour').click();
    await editor.field('colors', '[type=color]').last().fill('#ff0000');
    await editor.page.getByTitle('Remove colour 0').click();
    expect((await saved(id)).colors).to.deep.equal(['#ffffff', '#ff0000']);
  });

  it('ties a slider to its number, and shows the size of the saved file', async () => {
    const id = await openNew('pw-jpeg');
    const kilobytes = async () => Number(/JPEG (\d+) kB/.exec(await caption())[1]);
    const usual = await kilobytes();
    await editor.field('quality', '[type=range]').fill('10');
    expect(await editor.page.inputValue('#pw-input-quality')).to.equal('10');
    expect(await kilobytes()).to.be.below(usual / 2);
    expect(await saved(id)).to.include({ quality: 10 });
  });

  it('runs the code in the editor', async () => {
    const id = await openNew('pw-custom-diffusion');
    await editor.field('code', '.view-lines').click();
    await editor.page.keyboard.press('Control+A');
    await editor.page.keyboard.insertText('return missing;');
    await editor.previewed();
    expect(await editor.page.textContent('.pw-failure')).to.include('missing is not defined');
    expect(await saved(id)).to.include({ code: 'return missing;' });
  });

  it('says what is wrong, marks the node, and accepts a variable', async () => {
    const id = await openNew('pw-resample');
    await editor.page.fill('#pw-input-width', 'abc');
    expect(await editor.field('width', '.pw-problem').textContent()).to.equal(
      'Width must be a whole number from 1, got "abc"',
    );
    await editor.close();
    expect(await editor.isValid(id)).to.equal(false);
    await editor.open(id);
    await editor.page.fill('#pw-input-width', '${WIDTH}');
    await editor.close();
    expect(await editor.isValid(id)).to.equal(true);
  });

  it('takes a value from the message, and goes back to a literal', async () => {
    const id = await openNew('pw-resample', { width: 100 });
    const pick = async (type) => {
      await editor.field('width', '.red-ui-typedInput-type-select').click();
      await editor.page.click(`.red-ui-typedInput-options:visible a[value="${type}"]`);
    };
    await pick('msg');
    await editor.field('width', '.red-ui-typedInput-input').fill('size.x');
    expect(await saved(id)).to.include({ width: 'size.x', widthType: 'msg' });
    await editor.open(id);
    await pick('literal');
    await editor.page.fill('#pw-input-width', '90');
    expect(await caption()).to.equal('90×60 rgb24');
    expect(await saved(id))
      .to.include({ width: 90 })
      .and.not.have.property('widthType');
  });

  it('keeps nothing of a dialog that is cancelled, and can undo one that is saved', async () => {
    const id = await openNew('pw-resample', { width: 100 });
    await editor.page.fill('#pw-input-width', '7');
    await editor.close('cancel');
    expect(await editor.stored(id)).to.include({ width: 100 });
    await editor.open(id);
    await editor.page.fill('#pw-input-width', '7');
    expect(await saved(id)).to.include({ width: 7 });
    await editor.page.evaluate(() => RED.actions.invoke('core:undo'));
    expect(await editor.stored(id)).to.include({ width: 100 });
  });

  it('shows markup as text, in fields, errors, notes and labels', async () => {
    const markup = '"><u class="injected">';
    const settings = {
      kernel: markup,
      matrix: markup,
      border: markup,
      bias: markup,
      divisor: markup,
      divisorType: 'env',
    };
    const id = await openNew('pw-convolve', settings);
    expect(await editor.page.textContent('.pw-failure')).to.include('<u class=');
    expect(await editor.page.locator('.injected').count()).to.equal(0);
    await editor.close();
    await editor.drop('pw-read', { filename: markup });
    await editor.page.locator(`[id="${id}"] .red-ui-flow-node-error`).hover({ force: true });
    await editor.page.getByText('kernel must be one of').waitFor();
    expect(await editor.page.locator('.injected').count()).to.equal(0);
  });
});
