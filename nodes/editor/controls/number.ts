import { readValue, type SpecOf } from '../../../src/params';
import { readNumber } from '../../../src/params/scalars';
import { html } from '../dom';
import { numberOrText, textOf, type Control, type ControlOptions } from './control';
import { placeholderOf } from './plain';

/** Over more whole numbers than this, a slider cannot hit the one that is meant. */
const WIDEST_RANGE = 1000;

interface Scale {
  min: number;
  max: number;
  step: number;
}

/** A slider's ends and step, such that each of its positions is allowed. */
function scaleOf(spec: SpecOf<'number'>): Scale | undefined {
  const [low, high] = spec.slider ?? [spec.min ?? spec.above, spec.max ?? spec.below];
  if (low === undefined || high === undefined) return undefined;
  if (!spec.slider && high - low > WIDEST_RANGE) return undefined;
  const fine = 10 ** Math.floor(Math.log10((high - low) / 100));
  const step = spec.odd ? 2 : spec.integer ? 1 : Math.min(fine, 1);
  const inward = (end: number, move: number): number =>
    readValue(spec, end) === undefined ? end + (spec.odd ? Math.sign(move) : move) : end;
  return { min: inward(low, step), max: inward(high, -step), step };
}

export function numberControl(options: ControlOptions<'number'>): Control {
  const { id, spec, parent, set } = options;
  const scale = scaleOf(spec);
  const input = html('input', { id, type: 'text', placeholder: placeholderOf(options) });
  const unit = spec.unit && html('span', { class: 'pw-unit' }, spec.unit);
  const slider = scale && html('input', { type: 'range', tabindex: -1, ...scale });
  const box = html('span', { class: spec.placeholder ? 'pw-box pw-wide' : 'pw-box' }, input, unit);
  parent.append(html('div', { class: 'pw-control pw-number' }, box, slider));

  const moveSlider = (): void => {
    if (!slider) return;
    const value = readNumber(input.value || spec.default);
    slider.value = String(value ?? slider.min);
    slider.classList.toggle('pw-unset', value === undefined);
  };
  const enter = (text: string): void => {
    if (input.value !== text) input.value = text;
    moveSlider();
    set(numberOrText(text));
  };
  input.addEventListener('input', () => enter(input.value));
  slider?.addEventListener('input', () => enter(slider.value));
  input.addEventListener('keydown', (event) => {
    const direction = { ArrowUp: 1, ArrowDown: -1 }[event.key];
    const value = readNumber(input.value);
    if (!direction || value === undefined) return;
    event.preventDefault();
    const next = Number((value + direction * (scale?.step ?? (spec.odd ? 2 : 1))).toPrecision(12));
    if (readValue(spec, next) !== undefined) enter(String(next));
  });
  return {
    show(value) {
      input.value = textOf(value);
      moveSlider();
    },
  };
}
