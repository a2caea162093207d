import { readFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import { expect } from 'chai';
import { ADMIN_AUTH } from '../support/admin-auth.mjs';
import { ROOT } from '../support/node-red-process.mjs';
import { runtime } from '../support/runtimes.mjs';
import { Editor, onTab } from './editor.mjs';

const FLOW = onTab([
  { id: 'start', type: 'inject', once: true, repeat: '', props: [], wires: [['read']] },
  {
    id: 'read',
    type: 'pw-read',
    filename: join(ROOT, 'assets/samples/chelsea.jpg'),
    wires: [['crop']],
  },
  { id: 'crop', type: 'pw-crop', width: 300, height: 100, wires: [['preview']] },
  { id: 'preview', type: 'pw-preview' },
]);

const SETUPS = {
  'Node-RED 4, behind a login and httpAdminRoot': () => ({
    settings: { httpAdminRoot: '/admin/' },
    settingsCode: ADMIN_AUTH,
    login: { username: 'writer', password: 'writer' },
  }),
  'Node-RED 5, dark': () => ({ ...runtime({ node: 22, nodeRed: 5 }), isDark: true }),
};

for (const [name, setup] of Object.entries(SETUPS)) {
  describe(`a running flow in ${name}`, function () {
    this.timeout(300000);
    let editor;
    before(async () => {
      editor = await Editor.start({ flows: FLOW, ...setup() });
    });
    afterEach(async () => expect(await editor.tidyUp()).to.deep.equal([]));
    after(() => editor?.stop());

    const thumbnail = (width, height) =>
      editor.page.waitForSelector(
        `#preview .pw-thumbnail image[width="${width}"][height="${height}"]`,
      );

    it('shows the picture that came before the editor opened, and a new one after a deploy', async () => {
      await thumbnail(160, 160 / 3);
      await editor.open('crop');
      expect(await editor.page.textContent('.pw-before .pw-caption')).to.equal(
        // The loading node before it sends the file, of which it has decoded only what is needed.
        'last frame · 451×300 rgb24 · JPEG 27 kB',
      );
      await editor.page.fill('#pw-input-height', '150');
      await editor.previewed();
      expect(await editor.page.textContent('.pw-after .pw-caption')).to.equal('300×150 rgb24');
      await editor.screenshot(`${name} dialog`);
      await editor.close();
      expect(await editor.page.textContent('#crop .red-ui-flow-node-label')).to.equal(
        'crop 300×150',
      );
      await editor.deploy();
      await thumbnail(160, 80);
    });

    it('imports an example from the Import dialog', async () => {
      const { page } = editor;
      const file = join('tasks', 'Camera preprocessing.json');
      const ours = (nodes) => nodes.filter(({ type }) => type.startsWith('pw-'));
      const expected = ours(JSON.parse(readFileSync(join(ROOT, 'examples', file), 'utf8')));
      await page.evaluate(() => RED.actions.invoke('core:show-import-dialog'));
      const dialog = page.locator('#red-ui-clipboard-dialog');
      await dialog.getByRole('link', { name: 'Examples' }).click();
      for (const label of ['@pixelwire/node-red-image', ...file.replace(/\.json$/, '').split(sep)])
        await dialog.getByText(label, { exact: true }).click();
      await page.click('#red-ui-clipboard-dialog-import-opt-new');
      await page.click('#red-ui-clipboard-dialog-ok');
      await page.waitForFunction(() => RED.workspaces.count() > 1);
      const added = ours(
        await page.evaluate(() =>
          RED.nodes
            .filterNodes({})
            .filter(({ z }) => z !== 'tab')
            .map(({ type, valid }) => ({ type, valid })),
        ),
      );
      expect(added).to.have.deep.members(expected.map(({ type }) => ({ type, valid: true })));
    });
  });
}
