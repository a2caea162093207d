// The part of pw-camera's dialog that shows one frame, and keeps the login out of the URL.
import { splitLogin } from '../../../src/capture/address';
import { ONE_FRAME_PATH, type OneFrameReply, type OneFrameRequest } from '../../camera/protocol';
import { html, icon, prose } from '../dom';
import type { Draft } from '../draft';
import type { Panel } from './panel';

/** What Node-RED puts in a password field whose value is stored. */
const STORED = '__PWRD__';
const PASSWORD_IN_QUERY = /[?&/_](pwd|pass|passwd|password|loginpas)=(?!\{password\})[^&]/i;
const REFUSALS: Record<number, string> = {
  0: 'Node-RED does not answer.',
  401: 'This needs the permission flows.write.',
};

const inputOf = (key: string): JQuery => $(`#node-input-${key}`);

function requestOf({ node, form, config }: Draft): OneFrameRequest {
  const keys = Object.keys(form.params).flatMap((key) => [key, `${key}Type`]);
  const [username, password, tls] = ['username', 'password', 'tls'].map((key) =>
    String(inputOf(key).val() ?? ''),
  );
  return {
    nodeId: node.id,
    config: {
      ...Object.fromEntries(keys.map((key) => [key, config[key]])),
      tls: tls === '_ADD_' ? '' : tls,
    },
    username,
    password: password === STORED ? undefined : password,
  };
}

/** Tells whether there was one. */
function moveLogin(draft: Draft): boolean {
  const { url } = draft.inspection.values;
  const { rest, login } = splitLogin(typeof url === 'string' ? url.trim() : '');
  if (!login) return false;
  inputOf('username').val(login.username);
  if (login.password) inputOf('password').val(login.password);
  draft.change({ url: rest });
  return true;
}

export function addCameraPanel(parent: HTMLElement, draft: Draft): Panel {
  const button = html(
    'button',
    { type: 'button', class: 'red-ui-button' },
    icon('camera'),
    ' Show one frame',
  );
  const note = html('p', { class: 'pw-note' });
  const result = html('div', { class: 'pw-one-frame', 'aria-live': 'polite' });
  parent.append(html('div', { class: 'pw-panel' }, note, button, result));

  const checkUrl = (): void => {
    const wasMoved = moveLogin(draft);
    const text = PASSWORD_IN_QUERY.test(String(draft.inspection.values.url))
      ? 'A password in the URL is exported with the flow. Write `{password}` in its place, and type it in the Password field.'
      : wasMoved &&
        'The login was moved from the URL to its own fields, so that it is not exported with the flow.';
    note.replaceChildren(...(prose(text || '') as (Node | string)[]));
  };
  // Not at each key: half a password would be moved.
  $('#pw-input-url').on('change', checkUrl);
  checkUrl();

  let request: JQuery.jqXHR | undefined;
  const show = ({ picture, error }: OneFrameReply): void => {
    button.disabled = false;
    result.replaceChildren(
      picture
        ? html(
            'figure',
            {},
            html('img', { src: picture.url, alt: 'A frame of the camera' }),
            html('figcaption', {}, picture.caption),
          )
        : html('p', { class: 'pw-problem' }, error),
    );
  };
  button.addEventListener('click', () => {
    button.disabled = true;
    result.replaceChildren(html('p', { class: 'pw-note' }, 'Waiting for the camera…'));
    const data = JSON.stringify(requestOf(draft));
    request = $.ajax({ url: ONE_FRAME_PATH, method: 'POST', contentType: 'application/json', data })
      .done(show)
      .fail(({ status }) =>
        show({ error: REFUSALS[status] ?? `The request failed (HTTP ${status}).` }),
      );
  });
  return { close: () => request?.abort(), beforeSave: () => void moveLogin(draft) };
}
