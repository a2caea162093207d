// The parameters that can be dragged on the picture, each seen as a list of zones.
import type { Rectangle, Zone } from '../../../src/params';
import { asLiteral, type Draft } from '../draft';
import { RECTANGLE_KEYS } from '../geometry';

export interface Target {
  kind: 'rectangle' | 'points' | 'zones';
  hint: string;
  zones: readonly Zone[];
  /** The settings that hold these zones. */
  toConfig(zones: readonly Zone[]): Record<string, unknown>;
}

function rectangleTarget({ form, inspection }: Draft): Target | undefined {
  const { origins, values } = inspection;
  // Other nodes use the same keys for margins and offsets.
  if (form.type !== 'pw-crop' || RECTANGLE_KEYS.some((key) => origins[key])) return undefined;
  const { left, top, width, height } = values as unknown as Rectangle;
  return {
    kind: 'rectangle',
    hint: 'Drag the rectangle or its handles, or draw a new one.',
    zones: RECTANGLE_KEYS.every((key) => values[key] !== undefined)
      ? [{ left, top, width, height }]
      : [],
    toConfig: ([zone]) => ({ ...zone }),
  };
}

/** Values that the flow supplies cannot be dragged, and wrong ones are left for the user to mend. */
export function targetOf(draft: Draft): Target | undefined {
  const { shown, origins, values, problems } = draft.inspection;
  for (const [key, { kind }] of Object.entries(draft.form.params)) {
    if (!shown.has(key) || origins[key]) continue;
    if (kind === 'points' && values[key]) {
      const zones = [values[key] as Zone];
      return { kind, hint: 'Drag the corners.', zones, toConfig: ([zone]) => asLiteral(key, zone) };
    }
    if (kind === 'zones' && !(problems[key] && draft.config[key])) {
      const hint =
        "Drag to draw a zone, or to move one. Pull a polygon's side to add a corner, and double-click a corner to remove it.";
      const zones = (values[key] ?? []) as Zone[];
      return { kind, hint, zones, toConfig: (changed) => asLiteral(key, changed) };
    }
  }
  return rectangleTarget(draft);
}
