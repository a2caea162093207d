import { PixelwireError, toPixelwireError } from '../../src/errors';
import { parseParams } from '../../src/params';
import type { NodeDefinition } from './definition';
import { NODE_SETTINGS } from './node-settings';
import type { NodeConfig, Red, RedNode } from './red';
import { sourceOf } from './source-types';
import { createParamReader, type ParamReader } from './sources';

/** What the flow says of one node, checked. */
export interface Setup {
  property: string;
  outputProperty: string;
  keepsLatest: boolean;
  readParams: ParamReader;
}

/** The sources that a node's parameters may have, where that is not all of them. */
export function sourceTypesOf({ runsByItself }: NodeDefinition): string[] | undefined {
  return runsByItself ? ['env'] : undefined;
}

function checkSources(definition: NodeDefinition, config: NodeConfig): void {
  const allowed = sourceTypesOf(definition);
  for (const [key, spec] of Object.entries(definition.params)) {
    const source = allowed && sourceOf(key, spec, config);
    if (source && !allowed.includes(source.type))
      throw new PixelwireError(
        'PW_PARAMETER',
        `${key} must come from the node's dialog or an environment variable, got the source "${source.type}"`,
      );
  }
}

/** Wrong settings must not stop the deploy, so their error is given, not thrown. */
export function readSetup(
  RED: Red,
  node: RedNode,
  config: NodeConfig,
  definition: NodeDefinition,
): Setup | PixelwireError {
  try {
    checkSources(definition, config);
    const { property, outputProperty, whenBusy } = parseParams({ params: NODE_SETTINGS }, config);
    return {
      property: property.trim(),
      outputProperty: (outputProperty ?? definition.defaultOutput ?? property).trim(),
      keepsLatest: whenBusy === 'latest' && !definition.neverDrops,
      readParams: createParamReader(RED, node, config, definition),
    };
  } catch (error) {
    return toPixelwireError(error, 'PW_PARAMETER');
  }
}
