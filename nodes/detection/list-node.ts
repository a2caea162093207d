import type { AnyOperation } from '../../src/define/operation';
import { run } from '../../src/runner/run';
import type { NodeDefinition } from '../runtime/definition';
import { operationNode } from '../runtime/operation-node';

/** The node of an operation that gives a list, whose length the status shows. */
export function listNode(operation: AnyOperation, defaultOutput?: string): NodeDefinition {
  return {
    ...operationNode(operation),
    ...(defaultOutput && { defaultOutput }),
    start: () => ({
      async handle({ input, params, options }) {
        const value = await run<unknown[]>(operation.id, input, params, options);
        return { send: [{ value }], status: `${value.length} found` };
      },
    }),
  };
}
