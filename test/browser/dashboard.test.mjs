// Dashboard 2.0 is installed apart from the checkout, where every Node-RED would load it.
import { mkdirSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect } from 'chai';
import { readExample } from '../support/examples.mjs';
import { linkedUserDir, ROOT } from '../support/node-red-process.mjs';
import { installApart } from '../support/runtimes.mjs';
import { Editor } from './editor.mjs';
import { expectMoving } from './live-picture.mjs';

const DASHBOARD = '@flowfuse/node-red-dashboard';
const PICTURE = 'img[src="/door"]';

describe('the Dashboard 2.0 example', function () {
  this.timeout(600000);
  let editor, userDir;
  before(async () => {
    userDir = linkedUserDir();
    mkdirSync(join(userDir, 'node_modules/@flowfuse'));
    symlinkSync(installApart(DASHBOARD, '1'), join(userDir, 'node_modules', DASHBOARD), 'junction');
    editor = await Editor.start({ userDir, flows: readExample('dashboard/Camera page') });
  });
  after(async () => {
    await editor?.stop();
    rmSync(userDir, { recursive: true });
  });

  it('has only valid nodes', async () => {
    const invalid = await editor.page.evaluate(() => {
      const nodes = RED.nodes.filterNodes({});
      RED.nodes.eachConfig((node) => void nodes.push(node));
      return nodes
        .filter(({ valid }) => !valid)
        .map(({ id, validationErrors }) => `${id} ${validationErrors}`);
    });
    expect(invalid).to.deep.equal([]);
  });

  it('shows the live picture, which its buttons stop and start', async () => {
    const { url } = editor.nodeRed;
    const newest = async () => Buffer.from(await (await fetch(`${url}/door.jpg`)).arrayBuffer());
    const page = await editor.browser.newPage({ viewport: { width: 800, height: 800 } });
    await page.goto(`${url}/dashboard/camera`, { waitUntil: 'commit' });
    await expectMoving(page, PICTURE);

    await page.getByRole('button', { name: 'Stop' }).click();
    await editor.page.waitForSelector('#pw-page-camera :text("stopped")');
    const last = await newest();
    await sleep(600);
    expect(last.equals(await newest())).to.equal(true);
    await page.screenshot({ path: join(ROOT, 'test/browser/screenshots/dashboard.png') });

    await page.getByRole('button', { name: 'Start' }).click();
    await expectMoving(page, PICTURE);
  });
});
