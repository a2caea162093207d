import { readValue, type SpecOf } from '../../../src/params';
import { numberAmbiguity, readNumber } from '../../../src/params/numbers';
import { html } from '../dom';
import { numberOrText, placeholderOf, textOf, type Control, type ControlOptions } from './control';

/** Over more whole numbers than this, a slider cannot hit the one that is meant. */
const WIDEST_RANGE = 1000;
/** For a slider of fractions. */
const LEAST_STEPS = 100;

interface Scale {
  min: number;
  max: number;
  step: number;
}

function wholeStepOf({ odd }: SpecOf<'number'>): number {
  return odd ? 2 : 1;
}

/** A slider's ends and step, such that each of its positions is allowed. */
function scaleOf(spec: SpecOf<'number'>): Scale | undefined {
  const [low, high] = spec.slider ?? [spec.min ?? spec.above, spec.max ?? spec.below];
  if (low === undefined || high === undefined) return undefined;
  if (!spec.slider && high - low > WIDEST_RANGE) return undefined;
  const powerOfTen = 10 ** Math.floor(Math.log10((high - low) / LEAST_STEPS));
  const step = spec.odd || spec.integer ? wholeStepOf(spec) : Math.min(powerOfTen, 1);
  // An end that is not allowed itself, being even or an open bound, moves in to the first that is.
  const inset = spec.odd ? 1 : step;
  const inward = (end: number, move: number): number =>
    readValue(spec, end) === undefined ? end + move : end;
  return { min: inward(low, inset), max: inward(high, -inset), step };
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
    const value = readNumber(input.value || spec.default, spec);
    slider.value = String(value ?? slider.min);
    slider.classList.toggle('pw-unset', value === undefined);
  };
  const enter = (text: string): void => {
    if (input.value !== text) input.value = text;
    moveSlider();
    // As a number, an ambiguous width of 1.024 would be rounded to 1.
    set(numberAmbiguity(text, spec) ? text : numberOrText(text));
  };
  input.addEventListener('input', () => enter(input.value));
  slider?.addEventListener('input', () => enter(slider.value));
  input.addEventListener('keydown', (event) => {
    const direction = { ArrowUp: 1, ArrowDown: -1 }[event.key];
    const value = readNumber(input.value, spec) ?? readNumber(input.value);
    if (!direction || value === undefined) return;
    event.preventDefault();
    const step = scale?.step ?? wholeStepOf(spec);
    // Or 0.1 + 0.2 would show as 0.30000000000000004.
    const next = Number((value + direction * step).toPrecision(12));
    if (readValue(spec, next) !== undefined) enter(String(next));
  });
  return {
    show(value) {
      input.value = textOf(value);
      moveSlider();
    },
  };
}
