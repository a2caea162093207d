import type { Box, Mark, Rectangle } from '../../../params';

/** A box in Pixelwire's own form. */
export interface Detection extends Rectangle {
  label?: string;
  /** From 0 to 1. */
  score?: number;
}

/** What stays true when a box is moved. A field such as `area` or `center` would not. */
const KEPT_FIELDS = ['id', 'text', 'format', 'color', 'lineWidth', 'fontSize'];

/** Also turns −0 into 0. */
const toHundredths = (value: number): number => Math.round(value * 100) / 100 + 0;

export function detectionOf({ label, score, fields }: Box, area: Rectangle): Detection {
  const kept = KEPT_FIELDS.filter((key) => fields[key] !== undefined);
  return {
    left: toHundredths(area.left),
    top: toHundredths(area.top),
    width: toHundredths(area.width),
    height: toHundredths(area.height),
    ...(label !== undefined && { label }),
    ...(score !== undefined && { score }),
    ...Object.fromEntries(kept.map((key) => [key, fields[key]])),
  };
}

export function markOf({ left, top, width, height, label, score }: Detection): Mark {
  const percent = score === undefined ? '' : `${Math.round(score * 100)}%`;
  return { left, top, width, height, label: `${label ?? ''} ${percent}`.trim() };
}
