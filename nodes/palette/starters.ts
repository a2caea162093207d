// First values for parameters with no default, so that a node works as soon as it is dropped on the
// canvas. The run time never uses them: there, a missing value stays an error.
import type { NodeDefinition } from '../runtime/definition';

const QVGA = { width: 320, height: 240 };
const colors = ['#000000', '#ffffff', '#cc3311', '#ee9944'];
const ranks = '12 5 6 13 / 4 0 1 7 / 11 3 2 8 / 15 10 9 14';
const FLOYD_STEINBERG = '1 0 7 16 / -1 1 3 16 / 0 1 5 16 / 1 1 1 16';
/** Smoothstep over 0..255. */
const sCurve = (_: unknown, v: number): number => Math.round((v * v * (765 - 2 * v)) / 255 ** 2);

/** Shapes lie within 320×240, which nearly every frame holds. */
const STARTERS: Readonly<Record<string, Record<string, unknown>>> = {
  write: { format: 'png' },
  crop: QVGA,
  resample: { width: QVGA.width },
  'scale-replication': QVGA,
  perspective: { corners: '[[60,30],[280,20],[310,230],[20,210]]' },
  'lookup-table': { tables: `[${Array.from({ length: 256 }, sCurve).join(', ')}]` },
  'reduce-gray': { bits: 2 },
  'reduce-rgb': { bits: 3 },
  convolve: { matrix: '1 2 1 / 2 4 2 / 1 2 1' },
  'palette-map': { colors },
  'error-diffusion': { colors, weights: FLOYD_STEINBERG },
  'ordered-dither': { ranks },
  'clustered-dot-dither': { ranks },
  create: { pattern: 'test' },
  annotate: { text: '{date} {time}' },
  mask: { zones: [{ left: 120, top: 40, width: 200, height: 160 }] },
};

export function startersOf({ id, params }: NodeDefinition): Record<string, unknown> {
  const samples = Object.entries(params).flatMap(([key, spec]) =>
    spec.kind === 'code' && spec.sample ? [[key, spec.sample]] : [],
  );
  return { ...Object.fromEntries(samples), ...STARTERS[id] };
}
