// The flow that `npm start` opens, in the editor and in a viewer's browser.
import { expect } from 'chai';
import { grayJpeg, snapshotOf, startServer } from '../support/cameras.mjs';
import { readExample } from '../support/examples.mjs';
import { Editor } from './editor.mjs';
import { expectMoving, levelShown } from './live-picture.mjs';

const LIVE = readExample('tasks/Live camera');
const [CAMERA, STREAM] = ['pw-live-camera', 'pw-live-stream'];

describe('the live camera example', function () {
  this.timeout(240000);
  let editor, camera;
  before(async () => {
    camera = await startServer((request, response) =>
      request.headers.authorization === `Basic ${btoa('ann:s3#cret')}`
        ? snapshotOf(grayJpeg(camera.level, 320, 200))(request, response)
        : response.writeHead(401, { 'WWW-Authenticate': 'Basic' }).end(),
    );
    camera.level = 60;
    const still = [
      {
        id: 'still',
        type: 'pw-camera',
        url: `${camera.url.replace('//', '//ann:s3#cret@')}`,
        autoStart: false,
        y: 460,
        x: 110,
        wires: [['slow']],
      },
      { id: 'slow', type: 'pw-stream', path: '/slow', x: 320, y: 460, wires: [] },
      { id: 'ask', type: 'inject', props: [], repeat: '', x: 110, y: 520, wires: [['still']] },
    ].map((node) => ({ z: LIVE[0].id, ...node }));
    editor = await Editor.start({
      flows: [...LIVE, ...still],
      settings: { httpNodeRoot: '/home' },
    });
  });
  afterEach(async () => expect(await editor.tidyUp()).to.deep.equal([]));
  after(() => Promise.all([editor?.stop(), camera.kill()]));

  async function watchNode(id) {
    const opened = editor.page.context().waitForEvent('page');
    await editor.page.click(`#${id} .red-ui-flow-node-button-button`);
    return opened;
  }

  it('has only valid nodes', async () => {
    for (const { id } of LIVE.slice(1)) expect(await editor.isValid(id), id).to.equal(true);
  });

  it('shows the live picture after one click, and goes on through a deploy', async () => {
    const tab = await watchNode(STREAM);
    await expectMoving(tab);
    expect(tab.url()).to.equal(`${editor.nodeRed.url}/home/live`);
    await editor.screenshot('live camera');
    await editor.page.evaluate(() => RED.nodes.dirty(true));
    await editor.deploy();
    await expectMoving(tab);
    await tab.close();
  });

  it('shows each frame as it comes, without waiting for the next', async () => {
    const tab = await editor.browser.newPage();
    await tab.setContent(`<img src="${editor.nodeRed.url}/home/slow">`, { waitUntil: 'commit' });
    for (const level of [60, 200, 120]) {
      camera.level = level;
      await fetch(`${editor.nodeRed.url}/inject/ask`, { method: 'POST' });
      await levelShown(tab, level);
    }
    await tab.close();
  });

  it("gives the stream's addresses, and says who can open them", async () => {
    await editor.open(STREAM);
    await editor.page.fill('#pw-input-path', 'front door');
    const url = `${editor.nodeRed.url}/home/front%20door`;
    expect(await editor.page.locator('.pw-links a').allTextContents()).to.deep.equal([
      url,
      `${url}.jpg`,
    ]);
    expect(await editor.page.textContent('.pw-panel')).to.include('with no password');
    await editor.screenshot('pw-stream addresses');
  });

  it('moves a login out of the URL, shows one frame, and keeps the login out of the flow', async () => {
    const { page } = editor;
    const showOneFrame = async () => {
      await page.getByRole('button', { name: 'Show one frame' }).click();
      return (
        await page.waitForSelector('.pw-one-frame figcaption, .pw-one-frame .pw-problem')
      ).textContent();
    };
    await editor.open(CAMERA);
    await page.fill('#pw-input-url', camera.url);
    expect(await showOneFrame()).to.include('401');
    await page.fill('#pw-input-url', `http://ann:s3#cret@${camera.host}/a.jpg`);
    await page.press('#pw-input-url', 'Tab');
    expect(await showOneFrame()).to.include('320×200');
    await page.click('.pw-group summary');
    await editor.screenshot('pw-camera one frame');
    await editor.close();
    await editor.deploy();
    const flows = await (await fetch(`${editor.nodeRed.url}/flows`)).json();
    const stored = flows.find(({ id }) => id === CAMERA);
    expect(stored.url).to.equal(`${camera.url}/a.jpg`);
    expect(JSON.stringify(stored)).to.not.include('s3');

    await page.reload();
    await editor.loaded();
    await editor.open(CAMERA);
    expect(await page.inputValue('#node-input-password')).to.equal('__PWRD__');
    expect(await showOneFrame()).to.include('320×200');
  });

  it('adds a TLS configuration from the dialog', async () => {
    await editor.open(CAMERA);
    await editor.page.click('.pw-group summary');
    await editor.page.click('#node-input-btn-tls-add');
    await editor.page.click('#node-config-dialog-ok');
    await editor.page.waitForFunction(
      () => $('.red-ui-tray').length === 1 && $('#node-input-tls').val() !== '_ADD_',
    );
    await editor.close();
    const { tls } = await editor.stored(CAMERA);
    expect(await editor.page.evaluate((id) => RED.nodes.node(id).type, tls)).to.equal('tls-config');
  });
});
