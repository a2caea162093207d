// One row of a dialog: a label, the choice of source, the control for a literal, and what is wrong.
import { isEmpty, labelOf, type ParamSpec } from '../../src/params';
import { SOURCE_TYPES, sourceOf } from '../runtime/source-types';
import { createControl, literalIcon } from './controls';
import type { Control } from './controls/control';
import { html, icon, prose } from './dom';
import { asLiteral, type Draft } from './draft';

export type FormField = Pick<Control, 'resize' | 'close'>;

interface Slot {
  row: HTMLElement;
  body: HTMLElement;
  draft: Draft;
  key: string;
  spec: ParamSpec;
}

const LITERAL = 'literal';
/** A typed input reports a new type or a picked value as `change`, and its text field reports `input`. */
const TYPED_INPUT_EVENTS = 'change input';
const SETTING_ICONS: Record<string, string> = {
  property: 'sign-in',
  outputProperty: 'sign-out',
  whenBusy: 'hourglass-half',
};

/** Node-RED's typed input holds the text of a source. For a literal, only its button shows. */
function addSourcePicker({ row, body, draft, key, spec }: Slot, onLiteral: () => void): void {
  const source = sourceOf(key, spec, draft.config);
  const input = html('input', { type: 'text', id: `pw-source-${key}`, value: source?.text });
  body.prepend(input);
  const literalType = { value: LITERAL, label: 'fixed value', icon: literalIcon(spec) };
  const picker = $(input).typedInput({
    types: [literalType, ...(draft.form.sourceTypes ?? SOURCE_TYPES)],
    default: source && SOURCE_TYPES.includes(source.type) ? source.type : LITERAL,
  });
  const read = (): [string, string] => [picker.typedInput('type'), picker.typedInput('value')];
  let [type, text] = read();
  let literal = source ? draft.form.starters[key] : draft.config[key];
  row.classList.toggle('pw-literal', type === LITERAL);

  $(body).on(TYPED_INPUT_EVENTS, () => {
    const [lastType, lastText] = [type, text];
    [type, text] = read();
    if (type === lastType && text === lastText) return;
    if (lastType === LITERAL) literal = draft.config[key];
    row.classList.toggle('pw-literal', type === LITERAL);
    if (type === LITERAL) {
      draft.change(asLiteral(key, literal ?? ''));
      return onLiteral();
    }
    if (lastType === LITERAL && !text) picker.typedInput('value', (text = key));
    draft.change({ [key]: text, [`${key}Type`]: type });
  });
}

function addParameter(slot: Slot): FormField {
  const { row, body, draft, key, spec } = slot;
  const hasSources = key in draft.form.params && spec.kind !== 'code' && !spec.dialogOnly;
  const control: Control = createControl({
    id: `pw-input-${key}`,
    spec,
    parent: body,
    // A source that was left empty counts as a literal, and must not come back with the next value.
    set: (value) => draft.change(asLiteral(key, value), control),
  });
  const show = (): void => {
    const value = sourceOf(key, spec, draft.config) ? undefined : draft.config[key];
    control.show(isEmpty(value) ? spec.default : value);
  };
  row.classList.add('pw-literal', `pw-kind-${spec.kind}`);
  show();
  if (hasSources) addSourcePicker(slot, show);
  draft.onChange((changed, author) => key in changed && author !== control && show());
  return control;
}

function addPropertyPath({ body, draft, key }: Slot): FormField {
  const { config, form } = draft;
  const value = String(config[key] ?? '') || (key === 'property' ? 'payload' : '');
  const input = html('input', { type: 'text', id: `pw-input-${key}`, value });
  body.append(input);
  const picker = $(input).typedInput({ types: ['msg'] });
  $(body).on(TYPED_INPUT_EVENTS, () => {
    const text = picker.typedInput('value');
    if (text !== (config[key] ?? value)) draft.change({ [key]: text });
  });
  const showDefault = (): void => {
    const output = form.defaultOutput ?? String(config.property || 'payload');
    $(body)
      .find('.red-ui-typedInput-input')
      .attr('placeholder', key === 'property' ? 'payload' : output);
  };
  draft.onChange(showDefault);
  showDefault();
  return {};
}

function createLabel(key: string, spec: ParamSpec): HTMLElement {
  const sign = key in SETTING_ICONS && icon(SETTING_ICONS[key]);
  const label = html('label', { for: `pw-input-${key}` }, sign, sign && ' ', labelOf(key, spec));
  RED.popover.create({
    target: $(label),
    trigger: 'hover',
    direction: 'right',
    tooltip: true,
    size: 'small',
    delay: { show: 500, hide: 50 },
    content: () => $(html('div', { class: 'pw-tip' }, ...prose(spec.help))),
  });
  return label;
}

export function createField(
  parent: Element,
  draft: Draft,
  key: string,
  spec: ParamSpec,
): FormField {
  const body = html('div', { class: 'pw-body' });
  const problem = html('div', { class: 'pw-problem', role: 'alert' });
  const label = createLabel(key, spec);
  const row = html('div', { class: 'form-row pw-row', 'data-key': key }, label, body, problem);
  parent.append(row);
  const isPath = key in draft.form.settings && spec.kind === 'text';
  const field = (isPath ? addPropertyPath : addParameter)({ row, body, draft, key, spec });

  const update = (): void => {
    const wasHidden = row.hidden;
    row.hidden = !draft.inspection.shown.has(key);
    problem.textContent = draft.problemOf(key) ?? '';
    row.classList.toggle('pw-invalid', problem.textContent !== '');
    if (wasHidden && !row.hidden) field.resize?.();
  };
  draft.onChange(update);
  update();
  return field;
}
