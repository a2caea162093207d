// The parameters that can be dragged on the picture, each seen as a list of zones.
import type { Rectangle, Zone } from '../../../src/params';
import type { Draft } from '../draft';

const SIDES = ['left', 'top', 'width', 'height'];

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
  if (form.type !== 'pw-crop' || SIDES.some((key) => origins[key])) return undefined;
  const { left, top, width, height } = values as unknown as Rectangle;
  return {
    kind: 'rectangle',
    hint: 'Drag the rectangle or its handles, or draw a new one.',
    zones: SIDES.every((key) => values[key] !== undefined) ? [{ left, top, width, height }] : [],
    toConfig: ([zone]) => ({ ...zone }),
  };
}

/** Values that the flow supplies cannot be dragged, and wrong ones are left for the user to mend. */
export function targetOf(draft: Draft): Target | undefined {
  const { shown, origins, values, problems } = draft.inspection;
  for (const [key, { kind }] of Object.entries(draft.form.params)) {
    if (!shown.has(key) || origins[key]) continue;
    const literal = (value: unknown): Record<string, unknown> => ({
      [key]: value,
      [`${key}Type`]: undefined,
    });
    if (kind === 'points' && values[key]) {
      const zones = [values[key] as Zone];
      return { kind, hint: 'Drag the corners.', zones, toConfig: ([zone]) => literal(zone) };
    }
    if (kind === 'zones' && !(problems[key] && draft.config[key])) {
      const hint =
        "Drag to draw a zone, or to move one. Pull a polygon's side to add a corner, and double-click a corner to remove it.";
      return { kind, hint, zones: (values[key] ?? []) as Zone[], toConfig: literal };
    }
  }
  return rectangleTarget(draft);
}
