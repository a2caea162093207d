// The separable modes of the W3C's Compositing and Blending, with `add` and `subtract`, on a scale of 0..1.
import type { Blend } from './canvas';

const screen: Blend = (backdrop, source) => backdrop + source - backdrop * source;

const hardLight: Blend = (backdrop, source) =>
  source <= 0.5 ? 2 * backdrop * source : screen(backdrop, 2 * source - 1);

const softLight: Blend = (backdrop, source) => {
  if (source <= 0.5) return backdrop - (1 - 2 * source) * backdrop * (1 - backdrop);
  const lifted =
    backdrop <= 0.25 ? ((16 * backdrop - 12) * backdrop + 4) * backdrop : Math.sqrt(backdrop);
  return backdrop + (2 * source - 1) * (lifted - backdrop);
};

const BLENDS = {
  normal: undefined,
  multiply: (backdrop, source) => backdrop * source,
  screen,
  overlay: (backdrop, source) => hardLight(source, backdrop),
  darken: Math.min,
  lighten: Math.max,
  'color-dodge': (backdrop, source) => (backdrop === 0 ? 0 : Math.min(1, backdrop / (1 - source))),
  'color-burn': (backdrop, source) =>
    backdrop === 1 ? 1 : 1 - Math.min(1, (1 - backdrop) / source),
  'hard-light': hardLight,
  'soft-light': softLight,
  difference: (backdrop, source) => Math.abs(backdrop - source),
  exclusion: (backdrop, source) => backdrop + source - 2 * backdrop * source,
  add: (backdrop, source) => Math.min(1, backdrop + source),
  subtract: (backdrop, source) => Math.max(0, backdrop - source),
} satisfies Record<string, Blend | undefined>;

type BlendMode = keyof typeof BLENDS;

export const BLEND_MODES = Object.keys(BLENDS) as BlendMode[];

const tables = new Map<Blend, Float32Array>();

/** A mode's function for samples of 0..max. `normal` needs none. */
export function blendFor(mode: BlendMode, max: number): Blend | undefined {
  const blend: Blend | undefined = BLENDS[mode];
  if (!blend) return undefined;
  const onSamples: Blend = (backdrop, source) => max * blend(backdrop / max, source / max);
  if (max > 255) return onSamples;
  const table =
    tables.get(blend) ?? new Float32Array(65536).map((_, i) => onSamples(i >> 8, i & 255));
  tables.set(blend, table);
  return (backdrop, source) => table[(backdrop << 8) | source];
}
