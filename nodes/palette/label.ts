import type { NodeConfig } from '../runtime/red';
import type { Form, Inspection } from './form';
import { EXPRESSION, inspect } from './inspect';

const PLACEHOLDER = /\{(\w+)\}/g;
const LONGEST_VALUE = 24;

function shorten(text: string): string {
  const letters = [...text.replace(/\s+/g, ' ').trim()];
  return letters.slice(0, LONGEST_VALUE).join('') + (letters.length > LONGEST_VALUE ? '…' : '');
}

function textOf(key: string, { values, origins }: Inspection): string | undefined {
  if (origins[key]) return origins[key] === EXPRESSION ? '…' : shorten(origins[key]);
  const value = values[key];
  // Of a path the last part says most, and `auto` says nothing.
  if (key === 'filename' && value) return shorten(String(value).replace(/^.*[\\/]/, ''));
  if (value === 'auto') return undefined;
  return ['string', 'number'].includes(typeof value) ? shorten(String(value)) : undefined;
}

/** "resize 640×360". A clause or word of the template whose values are all missing is left out. */
export function labelOfNode(form: Form, config: NodeConfig): string {
  const inspection = inspect(form, config);
  const keysIn = (text: string): string[] => [...text.matchAll(PLACEHOLDER)].map(([, key]) => key);
  const isBlank = (text: string): boolean =>
    keysIn(text).length > 0 && keysIn(text).every((key) => !textOf(key, inspection));
  const words = (form.label ?? '')
    .split(', ')
    .filter((clause) => !isBlank(clause))
    .join(', ')
    .split(' ')
    .filter((word) => !isBlank(word))
    .map((word) => word.replace(PLACEHOLDER, (_, key) => textOf(key, inspection) ?? 'auto'));
  const added = words.join(' ');
  // The word after a slash is only there for the palette's search.
  const name = form.name.replace(/ \/ \S+/, '');
  // A value that the name ends in already is not said twice.
  return name.endsWith(` ${added}`) ? name : `${name} ${added}`.trim();
}
