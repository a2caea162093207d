import { isEmpty, readValue } from '../../../src/params';
import { html } from '../dom';
import { placeholderOf, textOf, type Control, type ControlOptions } from './control';

type TextKind = 'text' | 'texts' | 'numbers' | 'image' | 'list';

export function textControl(options: ControlOptions<TextKind>): Control {
  const { id, spec, parent, set } = options;
  const attributes = { id, class: 'pw-control', placeholder: placeholderOf(options) };
  const isLong = spec.kind === 'list' || ('multiline' in spec && spec.multiline);
  const input = isLong
    ? html('textarea', { ...attributes, rows: 3, spellcheck: 'false' })
    : html('input', { ...attributes, type: 'text' });
  input.addEventListener('input', () => set(input.value));
  parent.append(input);
  return { show: (value) => void (input.value = textOf(value)) };
}

export function selectControl({ id, spec, parent, set }: ControlOptions<'choice'>): Control {
  const select = html('select', { id, class: 'pw-control' });
  select.addEventListener('change', () => set(select.value));
  parent.append(select);
  return {
    show(value) {
      const chosen = isEmpty(value) ? '' : String(readValue(spec, value) ?? textOf(value));
      // A variable or a wrong word is listed too, so that the dialog shows what the flow holds.
      const choices = new Set([
        ...(spec.default === undefined ? [''] : []),
        ...spec.choices,
        chosen,
      ]);
      const blank = spec.placeholder ?? (spec.optional ? 'none' : 'choose…');
      const labels = new Map(Object.entries({ ...spec.choiceLabels, '': blank }));
      select.replaceChildren(
        ...[...choices].map((each) => new Option(labels.get(each) ?? each, each)),
      );
      select.value = chosen;
    },
  };
}

export function checkboxControl({ id, spec, parent, set }: ControlOptions<'boolean'>): Control {
  const checkbox = html('input', { id, type: 'checkbox' });
  const word = html('span');
  const show = (value: unknown): void => {
    const isOn = readValue(spec, value);
    checkbox.checked = isOn === true;
    checkbox.indeterminate = isOn === undefined;
    if (isOn === undefined) word.textContent = textOf(value) || (spec.placeholder ?? '');
    else word.textContent = isOn ? 'on' : 'off';
  };
  checkbox.addEventListener('change', () => {
    set(checkbox.checked);
    show(checkbox.checked);
  });
  parent.append(html('label', { class: 'pw-control pw-check' }, checkbox, word));
  return { show };
}
