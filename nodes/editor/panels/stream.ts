// The part of pw-stream's dialog that shows its addresses and says who can open them.
import { messageOf } from '../../../src/errors';
import { ACCESS_SETTING, readStreamPath, type Access } from '../../camera/protocol';
import type { Form, Inspection } from '../../palette/form';
import { inspect } from '../../palette/inspect';
import { html, prose } from '../dom';
import type { Draft } from '../draft';
import type { Panel } from './panel';

const UNKNOWN_PATH =
  'The path comes from an environment variable, so the editor does not know the address.';

function whoCanOpen({ isServed, isLocalOnly, hasLogin, hasMiddleware }: Access): string {
  if (!isServed) return 'Nobody can open it, because `httpNodeRoot` is false in settings.js.';
  const who = isLocalOnly
    ? 'Anyone on the computer that runs Node-RED, or who comes through a proxy there,'
    : 'Anyone who can reach Node-RED over the network';
  if (hasLogin) return `${who} can open it with the login of \`httpNodeAuth\` in settings.js.`;
  if (hasMiddleware)
    return `${who} can open it, unless \`httpNodeMiddleware\` in settings.js refuses them.`;
  return `${who} can open it with no password. The editor's login does not protect it. To ask for a password, set \`httpNodeAuth\` in settings.js.`;
}

/** Throws if the path is wrong or not known. */
function urlOf({ values: { path } }: Inspection): string {
  if (typeof path !== 'string') throw new Error(UNKNOWN_PATH);
  const root = String(RED.settings.httpNodeRoot ?? '/').replace(/\/$/, '');
  return location.origin + root + readStreamPath(path);
}

function link(label: string, url: string): HTMLElement {
  return html(
    'p',
    {},
    `${label}: `,
    html('a', { href: url, target: '_blank', rel: 'noopener' }, url),
  );
}

export function addStreamPanel(parent: HTMLElement, draft: Draft): Panel {
  const links = html('div', { class: 'pw-links' });
  const access = html(
    'p',
    { class: 'pw-note' },
    ...prose(whoCanOpen(RED.settings[ACCESS_SETTING] as Access)),
  );
  parent.append(html('div', { class: 'pw-panel' }, links, access));
  const update = (): void => {
    try {
      const url = urlOf(draft.inspection);
      links.replaceChildren(link('Live', url), link('Newest frame', `${url}.jpg`));
    } catch (error) {
      const isWrong = 'path' in draft.inspection.values;
      links.replaceChildren(
        html('p', { class: isWrong ? 'pw-problem' : 'pw-note' }, messageOf(error)),
      );
    }
  };
  draft.onChange(update);
  update();
  return {};
}

/** For the button on the node. */
export function openStream(form: Form, node: EditorNode): void {
  try {
    window.open(urlOf(inspect(form, node)), '_blank', 'noopener');
  } catch {
    // A notification is HTML, so it does not quote the path.
    RED.notify("The address is not known. The node's dialog says why.", 'warning');
  }
}
