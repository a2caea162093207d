// Finds the keys of an item that have no effect, since a misspelt one would pass unnoticed.
import { describe } from '../../../errors';
import type { Fields } from '../../../params/box-forms';
import { ITEM_KINDS, ITEM_PARAMS, namedKindOf, type ItemKind } from './item-params';

const MAX_KEYS = 20;
const words = (list: string): string[] => list.split(/\s+/);

/** Every way to place and name a box. */
const BOX_KEYS = words(`left top width height right bottom x y w h x1 y1 x2 y2 x_min y_min x_max
  y_max xmin ymin xmax ymax xMin yMin xMax yMax bbox box boundingBox bounding_box points center
  radius r label text className class_name class name userid score confidence`);
/** What detectors and our own nodes tell about the things that they find. */
const FACT_KEYS = words(`area centre perimeter angle format bytes index classId class_id data camera
  region zones current_zones entered_zones sub_label top_score frame_time start_time end_time`);
const PLACING_KEYS: Partial<Record<ItemKind, string[]>> = {
  text: words('left top x y anchor text label'),
  line: words('points from to x1 y1 x2 y2'),
  progress: words('left top width height x y w h bbox'),
};

const KNOWN_KEYS = new Map(
  ITEM_KINDS.map((kind) => {
    const placing = PLACING_KEYS[kind] ?? [...BOX_KEYS, ...FACT_KEYS];
    return [kind, new Set(['type', 'id', 'units', ...placing, ...Object.keys(ITEM_PARAMS[kind])])];
  }),
);

/** Warnings that name no index, so that a list of like items gives each only once. */
export function unknownKeysOf(list: string, kind: ItemKind, fields: Fields): string[] {
  const warnings: string[] = [];
  const unknown = Object.keys(fields).filter((key) => !KNOWN_KEYS.get(kind)?.has(key));
  if (unknown.length > 0) {
    const names = unknown.slice(0, MAX_KEYS).map((key) => describe(key));
    warnings.push(
      `a ${kind} item in ${list} has keys that are ignored: ${names.join(', ')}; the keys for its look are ${Object.keys(ITEM_PARAMS[kind]).join(', ')}`,
    );
  }
  if (typeof fields.type === 'string' && namedKindOf(fields) !== kind)
    warnings.push(
      `an item in ${list} has the type ${describe(fields.type)}, and is drawn as a ${kind} because of its keys; the types are ${ITEM_KINDS.join(', ')}`,
    );
  return warnings;
}
