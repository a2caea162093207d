import type { Kind, SpecOf } from '../../../src/params';

export interface ControlOptions<K extends Kind = Kind> {
  /** For the element that the row's label points at. */
  id: string;
  spec: SpecOf<K>;
  /** The control adds itself to this, which is in the document already. */
  parent: HTMLElement;
  /** Called when the user changes the value, and only then. */
  set(value: unknown): void;
}

/** Edits one literal. */
export interface Control {
  /** Gets whatever the flow holds: JSON, typed text, a variable or something wrong. */
  show(value: unknown): void;
  resize?(): void;
  close?(): void;
}

export function textOf(value: unknown): string {
  return typeof value === 'string' ? value : (JSON.stringify(value) ?? '');
}

export function placeholderOf({ spec }: Pick<ControlOptions, 'spec'>): string {
  return spec.placeholder ?? (spec.kind === 'image' ? 'a data URL' : textOf(spec.default));
}

/** Typed text is stored as the number it spells, where that loses nothing. */
export function numberOrText(text: string): number | string {
  return text !== '' && String(Number(text)) === text && isFinite(Number(text))
    ? Number(text)
    : text;
}
