import type { NodeDefinition } from '../runtime/definition';

/** The values of a new node: what it declares, and the sample of each code parameter. */
export function startersOf({ params, starters }: NodeDefinition): Record<string, unknown> {
  const samples = Object.entries(params).flatMap(([key, spec]) =>
    spec.kind === 'code' && spec.sample ? [[key, spec.sample]] : [],
  );
  return { ...Object.fromEntries(samples), ...starters };
}
