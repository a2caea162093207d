import { functionNameOf, operationsOf, type AnyOperation } from '../../src/define/operation';
import { run } from '../../src/runner/run';
import type { NodeDefinition } from './definition';

export function operationNode(operation: AnyOperation): NodeDefinition {
  const { id, analysis } = operation;
  return {
    // The function's own properties are its declaration.
    ...operation,
    defaultOutput: analysis ? `analysis.${functionNameOf(id)}` : undefined,
    start: () => ({
      async handle({ input, params, options }) {
        const set: Record<string, unknown> = {};
        const onReport = (property: string, value: unknown): void => void (set[property] = value);
        return { send: [{ value: await run(id, input, params, { ...options, onReport }), set }] };
      },
    }),
  };
}

/** A node for each operation that a family's index exports. */
export function operationNodes(family: object): NodeDefinition[] {
  return operationsOf(family)
    .filter(({ hasNoNode }) => !hasNoNode)
    .map(operationNode);
}
