// A real Node-RED editor in the Chromium that is on PATH.
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';
import { ROOT, startNodeRed } from '../support/node-red-process.mjs';

const FLAGS = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

function launchBrowser() {
  const executablePath = process.env.PATH.split(delimiter)
    .flatMap((folder) => ['chromium', 'chromium-browser'].map((name) => join(folder, name)))
    .find(existsSync);
  if (!executablePath) throw new Error('the browser tests need chromium on PATH');
  return chromium.launch({ executablePath, args: FLAGS });
}

/** One tab with these nodes, in columns unless they have a place. */
export function onTab(nodes) {
  const placed = nodes.map((node, i) => ({
    ...{ z: 'tab', x: 130 + 220 * Math.floor(i / 14), y: 40 + 48 * (i % 14), wires: [[]] },
    ...node,
  }));
  return [{ id: 'tab', type: 'tab', label: 'Flow 1' }, ...placed];
}

export class Editor {
  /** What the page has logged as an error, or thrown. */
  errors = [];

  /** Takes the options of `startNodeRed`, and `login` and `isDark` for the page. */
  static async start({ login, isDark, ...options } = {}) {
    const editor = new Editor();
    editor.nodeRed = await startNodeRed(options);
    try {
      editor.browser = await launchBrowser();
      editor.page = await editor.browser.newPage({
        viewport: { width: 1440, height: 860 },
      });
      if (isDark)
        await editor.page.addInitScript(() => localStorage.setItem('view-dark-theme', 'dark'));
      editor.watchErrors();
      await editor.page.goto(editor.nodeRed.url + (options.settings?.httpAdminRoot ?? ''));
      await (login ? editor.logIn(login) : editor.loaded());
    } catch (error) {
      await editor.stop();
      throw error;
    }
    return editor;
  }

  watchErrors() {
    // On a slow machine, Node-RED's own tree lists go on filling after they were replaced.
    const isNodeReds = ({ message }) => /editableList prior to initialization/.test(message);
    this.page.on('pageerror', (error) => isNodeReds(error) || this.errors.push(error.stack));
    this.page.on('console', (message) => {
      // Node-RED catches what a node's own code throws, and only logs it.
      const isCaught = /^(onedit|Definition error|Validation error|\[@pixelwire)/.test(
        message.text(),
      );
      if (message.type() === 'error' || isCaught)
        this.errors.push(`${message.text()} ${message.location().url}`);
    });
  }

  async logIn({ username, password }) {
    await this.page.fill('#node-dialog-login-username', username);
    await this.page.fill('#node-dialog-login-password', password);
    await this.page.click('#node-dialog-login-submit');
    await this.loaded();
    // The editor finds out that it needs a login by being refused.
    this.errors = this.errors.filter((error) => !/ 401 .*\/settings/.test(error));
  }

  async loaded() {
    await this.page.waitForFunction(() => window.RED?.workspaces?.active(), null, {
      timeout: 90000,
    });
    await this.page.waitForSelector('#red-ui-loading-progress', { state: 'hidden' });
    // A test is quicker than a person: it would click on a tree that is still sliding open, or
    // search while the palette slides shut, which Node-RED then leaves shut.
    await this.page.evaluate(() => void ($.fx.off = true));
  }

  async stop() {
    await this.browser?.close();
    await this.nodeRed.stop();
  }

  /** Adds a node as dropping it from the palette does, and gives its id. */
  drop(type, settings = {}) {
    const add = (given) => {
      const place = 60 + 40 * (RED.nodes.filterNodes({}).length % 16);
      const node = Object.assign(RED.view.createNode(given.type, 700, place).node, given.settings);
      RED.nodes.add(node);
      RED.editor.validateNode(node);
      RED.view.redraw(true);
      return node.id;
    };
    return this.page.evaluate(add, { type, settings });
  }

  isValid(id) {
    return this.page.evaluate((nodeId) => RED.nodes.node(nodeId).valid, id);
  }

  async open(id) {
    await this.page.evaluate((nodeId) => RED.editor.edit(RED.nodes.node(nodeId)), id);
    await this.page.waitForFunction(() => $('.red-ui-tray').css('right') === '0px');
    await this.previewed();
  }

  /** Waits until the preview shows the dialog's values. */
  previewed() {
    return this.page.waitForFunction(
      () => !document.querySelector('.pw-preview[aria-busy="true"]'),
    );
  }

  async close(button = 'ok') {
    await this.page.locator(`#node-dialog-${button}`).dispatchEvent('click');
    await this.page.waitForFunction(
      () => RED.view.state() === RED.state.DEFAULT && !$('.red-ui-tray').length,
    );
  }

  async deploy() {
    await this.page.click('#red-ui-header-button-deploy');
    await this.page.waitForFunction(() => !RED.nodes.dirty());
  }

  /** The node as it would be deployed, without its place, which shifts with the width of its label. */
  stored(id) {
    return this.page.evaluate((nodeId) => {
      const node = RED.nodes.convertNode(RED.nodes.node(nodeId));
      return JSON.parse(JSON.stringify({ ...node, x: undefined, y: undefined }));
    }, id);
  }

  /** The row of a parameter in the open dialog, or something in it. */
  field(key, selector = '') {
    return this.page.locator(`.pw-row[data-key="${key}"] ${selector}`);
  }

  /** Gives what the page has logged, and leaves no dialog open for the next test. */
  async tidyUp() {
    if (await this.page.locator('.red-ui-tray').count()) await this.close('cancel');
    return this.errors.splice(0);
  }

  screenshot(name) {
    return this.page.screenshot({ path: join(ROOT, `test/browser/screenshots/${name}.png`) });
  }
}
