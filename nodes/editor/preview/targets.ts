// Finds the parameter that can be dragged on the picture.
import type { Rectangle, Zone } from '../../../src/params';
import { asLiteral, type Draft } from '../draft';
import { RECTANGLE_KEYS, type Size } from '../geometry';
import {
  configOf,
  keepsFractions,
  plainZonesOf,
  toFractions,
  toPixels,
  unitsOf,
} from './zone-units';

/** A parameter, seen as a list of zones in the input's pixels. */
export interface Target {
  kind: 'rectangle' | 'points' | 'zones';
  hint: string;
  zones: readonly Zone[];
  /** The settings that hold these zones. A zone that was not changed is the same object as before. */
  toConfig(zones: readonly Zone[]): Record<string, unknown>;
}

const HINTS = {
  rectangle: 'Drag the rectangle or its handles, or draw a new one.',
  points: 'Drag the corners.',
  zones:
    "Drag to draw a zone, or to move one. Pull a polygon's side to add a corner, and double-click a corner to remove it.",
};

/** `store` gives the settings for zones in their stored units. */
function inPixels(
  draft: Draft,
  size: Size,
  { stored, unitsKey }: { stored: readonly Zone[]; unitsKey?: string },
  store: Target['toConfig'],
): Pick<Target, 'zones' | 'toConfig'> {
  if (!unitsKey) return { zones: stored, toConfig: store };
  const units = unitsOf(draft, unitsKey);
  const zones = stored.map((zone) => toPixels(zone, units, size));
  const isFractions = keepsFractions(stored, units);
  const toStored = (zone: Zone): Zone =>
    stored[zones.indexOf(zone)] ?? (isFractions ? toFractions(zone, size) : zone);
  // With `auto`, the whole picture in fractions would be read as one pixel.
  const setting = isFractions && units === 'auto' && asLiteral(unitsKey, 'fractions');
  return { zones, toConfig: (changed) => ({ ...store(changed.map(toStored)), ...setting }) };
}

function rectangleTarget(draft: Draft, size: Size): Target | undefined {
  const { origins, values } = draft.inspection;
  // Other nodes use the same keys for margins and offsets.
  if (draft.form.type !== 'pw-crop' || values.box) return undefined;
  if (['box', ...RECTANGLE_KEYS].some((key) => origins[key])) return undefined;
  const { left, top, width, height } = values as unknown as Rectangle;
  const isWhole = RECTANGLE_KEYS.every((key) => typeof values[key] === 'number');
  const stored = isWhole ? [{ left, top, width, height }] : [];
  return {
    kind: 'rectangle',
    hint: HINTS.rectangle,
    ...inPixels(draft, size, { stored, unitsKey: 'units' }, ([zone]) => ({ ...zone })),
  };
}

/** Values that the flow supplies cannot be dragged, and wrong ones are left for the user to correct. */
export function targetOf(draft: Draft, size: Size): Target | undefined {
  for (const [key, spec] of Object.entries(draft.form.params)) {
    if (spec.kind !== 'points' && spec.kind !== 'zones') continue;
    const { kind, unitsKey } = spec;
    const stored = plainZonesOf(draft, key);
    if (!stored) continue;
    const store = (zones: readonly Zone[]): Record<string, unknown> => configOf(draft, key, zones);
    return { kind, hint: HINTS[kind], ...inPixels(draft, size, { stored, unitsKey }, store) };
  }
  return rectangleTarget(draft, size);
}
