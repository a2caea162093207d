// First values for parameters with no default, so that a node works as soon as it is dropped on the
// canvas. The run time never uses them: there, a missing value stays an error.
import type { NodeDefinition } from '../runtime/definition';

const VGA = { width: 640, height: 480 };

const STARTERS: Readonly<Record<string, Record<string, unknown>>> = {
  write: { format: 'png' },
  crop: { width: 320, height: 240 },
  resample: { width: 320 },
  'scale-replication': VGA,
};

export function startersOf({ id, params }: NodeDefinition): Record<string, unknown> {
  const samples = Object.entries(params).flatMap(([key, spec]) =>
    spec.kind === 'code' && spec.sample ? [[key, spec.sample]] : [],
  );
  return { ...Object.fromEntries(samples), ...STARTERS[id] };
}
