// The items of pw-annotate as rows. The selected row is open, and shows the item's fields.
import { messageOf } from '../../../src/errors';
import { ITEM_KINDS, kindOf } from '../../../src/operations/draw/internal/item-params';
import { isEmpty, labelOf, parseParam, type ParamSpec } from '../../../src/params';
import { readJson } from '../../../src/params/scalars';
import { textOf, type Control, type ControlOptions } from '../controls/control';
import { structuredControl, type Editing, type View } from '../controls/structured';
import { html, icon, smallButton } from '../dom';
import { KIND_VIEWS, type Item } from './kinds';
import { onSelection, selectedItem, selectItem } from './selection';

type CreateControl = (options: ControlOptions) => Control;

const MOST_ROWS = 200;
const STEP = 20;
const PLACES = 8;
/** These are typed as JSON. */
const POINT_KEYS = ['points', 'center'];

function summaryOf(item: Item): string {
  const { text, label, value, left, top, center, points } = item;
  const place = left === undefined ? textOf(center ?? points) : `at ${left}, ${top}`;
  return textOf(text ?? label ?? value) || `${KIND_VIEWS[kindOf(item)].name} ${place}`;
}

/** A placeholder cannot be checked before a message comes. */
function problemOf(key: string, spec: ParamSpec, value: unknown): string {
  if (POINT_KEYS.includes(key) || /[{%]|^true$/.test(String(value))) return '';
  try {
    parseParam(key, spec, value);
    return '';
  } catch (error) {
    return messageOf(error);
  }
}

function addFields(
  parent: HTMLElement,
  item: Item,
  createControl: CreateControl,
  onChange: () => void,
): void {
  const kind = kindOf(item);
  for (const [key, spec] of Object.entries(KIND_VIEWS[kind].fields)) {
    const id = `pw-item-${key}`;
    const body = html('div', { class: 'pw-body' });
    const problem = html('div', { class: 'pw-problem' }, problemOf(key, spec, item[key]));
    const label = html(
      'label',
      { for: id, title: spec.help.replaceAll('`', '') },
      labelOf(key, spec),
    );
    const isWide = 'multiline' in spec || key === 'points';
    parent.append(
      html('div', { class: isWide ? 'pw-field pw-whole' : 'pw-field' }, label, body, problem),
    );
    const set = (value: unknown): void => {
      // A text item with no `text` would be no text item any more.
      if (isEmpty(value) && key !== 'text' && key !== 'value') Reflect.deleteProperty(item, key);
      else item[key] = POINT_KEYS.includes(key) ? (readJson(value) ?? value) : value;
      // Half-typed numbers must not change what the item is.
      if (kindOf(item) !== kind) item.type = kind;
      problem.textContent = problemOf(key, spec, value);
      onChange();
    };
    const control = createControl({ id, spec, parent: body, set });
    control.show(item[key] ?? (spec.kind === 'choice' ? spec.default : undefined));
  }
}

export function itemsControl(
  options: ControlOptions<'list'>,
  createControl: CreateControl,
): Control {
  let showSelection = (): void => undefined;
  onSelection('rows', () => showSelection());

  function draw(value: unknown[] = [], { keep, replace }: Editing<unknown[]>): View | undefined {
    const isPlain = (item: unknown): boolean => typeof item === 'object' && !Array.isArray(item);
    if (value.length > MOST_ROWS || !value.every((item) => item && isPlain(item))) return undefined;
    const items = structuredClone(value) as Item[];
    const change = (changed: Item[], selected?: number): void => {
      replace(structuredClone(changed));
      selectItem(selected);
    };

    function rowOf(item: Item, index: number): HTMLElement {
      const isOpen = index === selectedItem();
      const summary = html('span', {}, summaryOf(item));
      const sign = icon(KIND_VIEWS[kindOf(item)].icon);
      const title = html(
        'button',
        { type: 'button', class: 'pw-title', 'aria-expanded': String(isOpen) },
        sign,
        summary,
      );
      title.addEventListener('click', () => selectItem(isOpen ? undefined : index));
      const rest = items.toSpliced(index, 1);
      const raise = (): void => change(rest.toSpliced(index - 1, 0, item), index - 1);
      const copy = (): void => change(items.toSpliced(index, 0, { ...item }), index + 1);
      const head = html(
        'div',
        { class: 'pw-line' },
        title,
        index > 0 && smallButton('Move up, to draw it earlier', raise, icon('arrow-up')),
        smallButton('Duplicate', copy, icon('clone')),
        smallButton('Remove', () => change(rest), icon('times')),
      );
      const fields = html('div', { class: 'pw-item-fields' });
      if (isOpen)
        addFields(fields, item, createControl, () => {
          summary.textContent = summaryOf(item);
          keep(structuredClone(items));
        });
      return html('div', { class: isOpen ? 'pw-item pw-open' : 'pw-item' }, head, isOpen && fields);
    }

    const list = html('div', { class: 'pw-items' }, ...items.map(rowOf));
    showSelection = () => {
      list.replaceChildren(...items.map(rowOf));
      list.querySelector('.pw-open')?.scrollIntoView({ block: 'nearest' });
    };
    const tools = ITEM_KINDS.map((kind) => {
      const view = KIND_VIEWS[kind];
      const at = STEP * (2 + (items.length % PLACES));
      const add = (): void => change([...items, view.create(at)], items.length);
      return smallButton(
        `Add a ${view.name}`,
        add,
        icon('plus'),
        ` ${view.name.split(' ').at(-1)}`,
      );
    });
    const hint = html('span', { class: 'pw-remark' }, 'There are no items yet. Add one below.');
    return { content: [items.length > 0 ? list : hint], tools };
  }
  return structuredControl(options, draw);
}
