/** In reading order, three to a row. */
export const ANCHORS = [
  'top-left',
  'top',
  'top-right',
  'left',
  'center',
  'right',
  'bottom-left',
  'bottom',
  'bottom-right',
] as const;

export type Anchor = (typeof ANCHORS)[number];

/** The share of the spare room that lies to the left of a thing at this anchor, and above it. */
export function sharesOf(anchor: Anchor): [x: number, y: number] {
  const index = ANCHORS.indexOf(anchor);
  return [(index % 3) / 2, Math.floor(index / 3) / 2];
}
