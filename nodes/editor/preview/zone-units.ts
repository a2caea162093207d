// Zones are dragged in pixels, and stored in the units that the node is set to.
import { isInFractions, isRectangle, scaleZone, type Units, type Zone } from '../../../src/params';
import { asLiteral, type Draft } from '../draft';
import { isPlainZone, type Size } from '../geometry';

/** Enough to find the same pixel again in a picture 5000 wide. */
const FRACTION_DECIMALS = 4;

function rounded<Z extends Zone>(zone: Z, decimals: number): Z {
  return JSON.parse(JSON.stringify(zone), (_, each) =>
    typeof each === 'number' ? Number(each.toFixed(decimals)) : each,
  );
}

export function toPixels<Z extends Zone>(zone: Z, units: Units, { width, height }: Size): Z {
  return isInFractions(zone, units) ? rounded(scaleZone(zone, [width, height]), 0) : zone;
}

export function toFractions<Z extends Zone>(zone: Z, { width, height }: Size): Z {
  return rounded(scaleZone(zone, [1 / width, 1 / height]), FRACTION_DECIMALS);
}

export function unitsOf({ inspection }: Draft, unitsKey = 'units'): Units {
  return (inspection.values[unitsKey] ?? 'auto') as Units;
}

/** Whether a zone that is drawn beside these should be stored in fractions. */
export function keepsFractions(zones: readonly Zone[], units: Units): boolean {
  if (units !== 'auto') return units === 'fractions';
  return zones.length > 0 && zones.every((zone) => isInFractions(zone, units));
}

/** The zones that a parameter holds, if they are a literal in our own form. */
export function plainZonesOf({ inspection, config, form }: Draft, key: string): Zone[] | undefined {
  const { shown, origins, values, problems } = inspection;
  if (!shown.has(key) || origins[key] || (problems[key] && config[key])) return undefined;
  if (form.params[key].kind === 'points') return values[key] ? [values[key] as Zone] : undefined;
  const items = (values[key] ?? []) as unknown[];
  return items.every(isPlainZone) ? items : undefined;
}

/** The settings in which a parameter holds these zones. Points are one polygon. */
export function configOf(
  { form }: Draft,
  key: string,
  zones: readonly Zone[],
): Record<string, unknown> {
  return asLiteral(key, form.params[key].kind === 'points' ? zones[0] : zones);
}

function isInPixels(zone: Zone): boolean {
  return (isRectangle(zone) ? Object.values(zone) : zone.flat()).some((each) => each > 2);
}

/** Rewrites the zones when the user changes their units, or adds one, so that they stay in their place. */
export function followUnits(draft: Draft, sizeOf: () => Size | undefined): void {
  for (const [key, spec] of Object.entries(draft.form.params)) {
    if (!('unitsKey' in spec) || !spec.unitsKey) continue;
    const { unitsKey } = spec;
    const read = (): [Units, Zone[]] => [unitsOf(draft, unitsKey), plainZonesOf(draft, key) ?? []];
    let last = read();
    draft.onChange(() => {
      const [[lastUnits, lastZones], [units, zones], size] = [last, (last = read()), sizeOf()];
      if (!size || zones.length === 0) return;
      const isAdded = zones.length > lastZones.length && keepsFractions(lastZones, units);
      const isSwitched = units !== lastUnits;
      if ((isAdded || (isSwitched && units === 'fractions')) && zones.some(isInPixels)) {
        const converted = zones.map((zone) => (isInPixels(zone) ? toFractions(zone, size) : zone));
        draft.change(configOf(draft, key, converted));
      } else if (isSwitched && units === 'pixels') {
        const converted = zones.map((zone) =>
          isInPixels(zone) ? zone : toPixels(zone, lastUnits, size),
        );
        draft.change(configOf(draft, key, converted));
      }
    });
  }
}
