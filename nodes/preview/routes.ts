import type { NodeDefinition } from '../runtime/definition';
import type { Red } from '../runtime/red';

export function addPreviewRoutes(RED: Red, definitions: readonly NodeDefinition[]): void {
  void [RED, definitions];
}
