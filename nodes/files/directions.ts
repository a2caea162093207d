// Which settings of a node that loads and saves belong to which direction. The editor shares this.
import { labelOf, readValue, type ParamSpec, type ParamSpecs } from '../../src/params';

export type Direction = 'load' | 'save';

/** Undefined for a setting that applies both ways. */
export function directionOf({ shownWhen }: ParamSpec): Direction | undefined {
  const modes = shownWhen?.mode ?? [];
  if (modes.includes('load') === modes.includes('save')) return undefined;
  return modes.includes('load') ? 'load' : 'save';
}

export function isChanged(spec: ParamSpec, value: unknown): boolean {
  const usual = spec.default === undefined ? undefined : readValue(spec, spec.default);
  return JSON.stringify(value) !== JSON.stringify(usual);
}

/** A warning about the settings of `unused` that the user has changed, if there are any. */
export function describeUnused(
  specs: ParamSpecs,
  values: Record<string, unknown>,
  unused: Direction,
): string | undefined {
  const names = Object.entries(specs)
    .filter(([key, spec]) => directionOf(spec) === unused && isChanged(spec, values[key]))
    .map(([key, spec]) => `${labelOf(key, spec)} (${key})`);
  if (names.length === 0) return undefined;
  return unused === 'save'
    ? `this file was loaded, so the settings for saving had no effect: ${names.join(', ')}. To save the file again with them, set mode to save`
    : `this image was not a file, so the settings for loading had no effect: ${names.join(', ')}`;
}
