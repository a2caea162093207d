import type { Color } from '../../../src/params';
import { readColor } from '../../../src/params/scalars';
import { html, icon, smallButton } from '../dom';
import { placeholderOf, textOf, type Control, type ControlOptions } from './control';
import { structuredControl, type Editing, type View } from './structured';

const MOST_SWATCHES = 256;
const NEW_COLOR = '#808080';

function hexOf(color: Color): string {
  const parts = color[3] === 255 ? color.slice(0, 3) : color;
  return `#${parts.map((part) => part.toString(16).padStart(2, '0')).join('')}`;
}

/** The browser's picker knows no alpha, so that part of `#rrggbbaa` is kept aside. */
function splitAlpha(value: unknown): [opaque: string, alpha: string] {
  const hex = hexOf(readColor(value) ?? [0, 0, 0, 255]);
  return [hex.slice(0, 7), hex.slice(7)];
}

/** The picker would show a transparent colour as solid, so it fades over a chequerboard. */
function showAlpha(picker: HTMLInputElement, color?: Color): void {
  const alpha = (color?.[3] ?? 255) / 255;
  picker.style.setProperty('--pw-alpha', String(alpha));
  picker.classList.toggle('pw-see-through', alpha < 1);
}

export function colorControl(options: ControlOptions<'color'>): Control {
  const { id, spec, parent, set } = options;
  const input = html('input', { id, type: 'text', placeholder: placeholderOf(options) });
  const picker = html('input', { type: 'color', title: 'Pick a colour' });
  const box = html('span', { class: 'pw-box' }, input, picker);
  parent.append(html('div', { class: 'pw-control' }, box));

  const showSwatch = (): void => {
    const value = input.value || spec.default;
    [picker.value] = splitAlpha(value);
    const color = readColor(value);
    picker.classList.toggle('pw-unset', !color);
    showAlpha(picker, color);
  };
  input.addEventListener('input', () => {
    showSwatch();
    set(input.value);
  });
  picker.addEventListener('input', () => {
    const [, alpha] = splitAlpha(input.value);
    // A colour that is picked is meant to be seen.
    input.value = picker.value + (alpha === '00' ? '' : alpha);
    showSwatch();
    set(input.value);
  });
  return {
    show(value) {
      input.value = textOf(value);
      showSwatch();
    },
  };
}

export function swatchesControl(options: ControlOptions<'colors'>): Control {
  const { minItems = 0, maxItems = MOST_SWATCHES } = options.spec;

  function draw(value: unknown[] = [], { keep, replace }: Editing<unknown[]>): View | undefined {
    if (value.length > MOST_SWATCHES) return undefined;
    const colors = value.map((color) => splitAlpha(color).join(''));
    const swatches = colors.map((color, index) => {
      const [opaque, alpha] = splitAlpha(color);
      const picker = html('input', { type: 'color', value: opaque, title: `Colour ${index}` });
      showAlpha(picker, readColor(color));
      picker.addEventListener('input', () => {
        colors[index] = picker.value + alpha;
        keep([...colors]);
      });
      const remove = (): void => replace(colors.filter((_, other) => other !== index));
      const remover = smallButton(`Remove colour ${index}`, remove, icon('times'));
      return html('span', { class: 'pw-swatch' }, picker, colors.length > minItems && remover);
    });
    const add = smallButton(
      'Add a colour',
      () => replace([...colors, NEW_COLOR]),
      icon('plus'),
      ' colour',
    );
    add.disabled = colors.length >= maxItems;
    return { content: [html('div', { class: 'pw-swatches' }, ...swatches)], tools: [add] };
  }
  return structuredControl(options, draw);
}
