// The frame of the controls for lists and tables. Each can also be edited as text, which is the only
// way to show a variable, a wrong value or a very long list.
import { isEmpty, readValue, type ParamSpec } from '../../../src/params';
import { html, icon, smallButton } from '../dom';
import { numberOrText, textOf, type Control, type ControlOptions } from './control';

export interface View {
  content: HTMLElement[];
  tools: HTMLElement[];
}

export interface Editing<Value> {
  /** Stores a value that the view shows already. */
  keep(value: unknown): void;
  /** Stores a value and draws it afresh. */
  replace(value: Value): void;
}

/** Gives no view for a value that is too large for one. */
type Draw<Value> = (value: Value | undefined, editing: Editing<Value>) => View | undefined;

/** A field for one number of a table. */
export function cell(
  value: unknown,
  name: string,
  onInput: (value: number | string) => void,
): HTMLInputElement {
  const attributes = { type: 'text', class: 'pw-cell', 'aria-label': name, title: name };
  const input = html('input', { ...attributes, value: textOf(value) });
  input.addEventListener('input', () => onInput(numberOrText(input.value)));
  input.addEventListener('focus', () => input.select());
  return input;
}

export function structuredControl<Value>(options: ControlOptions, draw: Draw<Value>): Control {
  const { id, parent, set } = options;
  const spec = options.spec as ParamSpec;
  const element = html('div', { id, class: 'pw-control pw-structured' });
  parent.append(element);
  let current: unknown;
  let wantsText = false;

  const keep = (value: unknown): void => set((current = value));
  const replace = (value: Value): void => {
    keep(value);
    render();
  };
  function drawView(): View | undefined {
    if (isEmpty(current)) return draw(undefined, { keep, replace });
    const value = readValue(spec, current) as Value | undefined;
    return value && draw(value, { keep, replace });
  }
  function drawText(): View {
    const area = html('textarea', { rows: 4, spellcheck: 'false' }, textOf(current));
    area.addEventListener('input', () => keep(area.value));
    return { content: [area], tools: [] };
  }
  function render(): void {
    const view = wantsText ? undefined : drawView();
    const { content, tools } = view ?? drawText();
    const toggle = (): void => {
      wantsText = view !== undefined;
      render();
    };
    const switcher = view
      ? smallButton('Edit as text', toggle, icon('code'))
      : smallButton('Edit with controls', toggle, icon('th'));
    element.replaceChildren(
      html('div', { class: 'pw-content' }, ...content),
      html('div', { class: 'pw-tools' }, ...tools, switcher),
    );
  }
  return {
    show(value) {
      current = value;
      render();
    },
  };
}
