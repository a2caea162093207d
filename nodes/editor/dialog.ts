import { isEmpty, type ParamSpec } from '../../src/params';
import type { Form } from '../palette/form';
import { addDirectionHeadings } from './direction-headings';
import { html, icon } from './dom';
import { Draft } from './draft';
import { createField, type FormField } from './field';
import { addCameraPanel } from './panels/camera';
import type { Panel } from './panels/panel';
import { addStreamPanel } from './panels/stream';
import { PreviewPanel } from './preview/panel';

const PANELS = { camera: addCameraPanel, stream: addStreamPanel };
const WIDTH_WITH_PREVIEW = 860;
const WIDTH_ALONE = 480;
/** What the tray needs around the form. */
const TRAY_MARGIN = 60;

/** Fills the open edit tray with a node's fields and its preview. */
export class Dialog {
  private readonly root = $('#dialog-form .pw-dialog')[0];
  private readonly draft: Draft;
  private readonly fields: FormField[] = [];
  private readonly panel?: Panel;
  private readonly preview?: PreviewPanel;

  constructor(form: Form, node: EditorNode) {
    this.draft = new Draft(form, node);
    const params = Object.entries(form.params);
    const main = html('div', { class: 'pw-group' });
    this.addGroup(
      main,
      params.filter(([, spec]) => !spec.advanced),
    );
    main.append(...this.ownRows('main'));
    this.panel = form.panel && PANELS[form.panel](main, this.draft);
    this.addFolded(params.filter(([, spec]) => spec.advanced));
    this.addGroup(html('div', { class: 'pw-group' }), Object.entries(form.settings));
    if (form.panes !== 'none') {
      this.preview = new PreviewPanel(this.draft);
      this.root.append(this.preview.element);
    }
    // The tray takes its width from what it first holds.
    const room = $('#red-ui-editor-stack').position().left - TRAY_MARGIN;
    this.root.style.width = `${Math.min(this.preview ? WIDTH_WITH_PREVIEW : WIDTH_ALONE, room)}px`;
  }

  resize(height: number): void {
    this.root.style.width = '';
    if (height > 0) this.root.style.setProperty('--pw-height', `${height}px`);
    for (const field of this.fields) field.resize?.();
  }

  save(): void {
    this.panel?.beforeSave?.();
    this.draft.save();
  }

  close(): void {
    this.panel?.close?.();
    this.preview?.close();
    for (const field of this.fields) field.close?.();
  }

  /** A group is hidden while all its fields are. */
  private addGroup(group: HTMLElement, params: [string, ParamSpec][]): void {
    this.root.firstElementChild?.append(group);
    for (const [key, spec] of params) this.fields.push(createField(group, this.draft, key, spec));
    addDirectionHeadings(group, params, this.draft);
    const update = (): void => {
      group.hidden = !params.some(([key]) => this.draft.inspection.shown.has(key));
    };
    this.draft.onChange(update);
    update();
  }

  /** Folded, unless that would hide something that was set or is wrong. */
  private addFolded(params: [string, ParamSpec][]): void {
    const { config, form, inspection } = this.draft;
    const summary = html('summary', {}, icon('angle-right'), 'More settings');
    const group = html('details', { class: 'pw-group' }, summary);
    const wasSet = (key: string, spec: ParamSpec): boolean =>
      !isEmpty(config[key]) && String(config[key]) !== String(spec.default ?? form.starters[key]);
    group.open = params
      .filter(([key]) => inspection.shown.has(key))
      .some(([key, spec]) => key in inspection.problems || wasSet(key, spec));
    this.addGroup(group, params);
    const rows = this.ownRows('folded');
    group.append(...rows);
    group.open ||= rows.some(({ dataset }) => config[String(dataset.key)]);
  }

  /** The rows of the template, which Node-RED fills in and saves by itself. */
  private ownRows(place: string): HTMLElement[] {
    return [...this.root.querySelectorAll<HTMLElement>(`[data-place="${place}"]`)];
  }
}
