// The browser bundle. The generated HTML of every node type calls what it puts on `Pixelwire`.
import type { Form } from '../palette/form';
import { inspect } from '../palette/inspect';
import { labelOfNode } from '../palette/label';
import controlsStyle from './controls/controls.css';
import structuredStyle from './controls/structured.css';
import { Dialog } from './dialog';
import dialogStyle from './dialog.css';
import { html } from './dom';
import { sourceProblem } from './draft';
import panelsStyle from './panels/panels.css';
import { openStream } from './panels/stream';
import previewStyle from './preview/preview.css';
import { showThumbnails } from './thumbnails';

const forms: Record<string, Form> = {};
let dialog: Dialog | undefined;

function closeDialog(): void {
  dialog?.close();
  dialog = undefined;
}

const Pixelwire = {
  declare(form: Form): void {
    forms[form.type] = form;
  },
  validator: (key: string) =>
    // eslint-disable-next-line @typescript-eslint/no-unused-vars -- Node-RED takes a text only from a validator with two arguments
    function (this: EditorNode, _value: unknown, _options: unknown): true | string {
      const form = forms[this.type];
      const { problems, shown } = inspect(form, this);
      return problems[key] ?? (shown.has(key) ? sourceProblem(form, key, this) : undefined) ?? true;
    },
  label(this: EditorNode): string {
    return this.name || labelOfNode(forms[this.type], this);
  },
  labelStyle(this: EditorNode): string {
    return this.name ? 'node_label_italic' : '';
  },
  open(this: EditorNode): void {
    closeDialog();
    dialog = new Dialog(forms[this.type], this);
  },
  resize: (size: { height: number }) => dialog?.resize(size.height),
  save: () => dialog?.save(),
  isDeployed(this: EditorNode): boolean {
    return !this.changed;
  },
  watch(this: EditorNode): void {
    openStream(forms[this.type], this);
  },
};

// Each node set loads this file.
if (!('Pixelwire' in window)) {
  Object.assign(window, { Pixelwire });
  document.head.append(
    html('style', {}, dialogStyle, controlsStyle, structuredStyle, panelsStyle, previewStyle),
  );
  RED.events.on('editor:close', closeDialog);
  showThumbnails();
}
