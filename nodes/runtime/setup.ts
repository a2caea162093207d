import { toPixelwireError, type PixelwireError } from '../../src/errors';
import { parseParams } from '../../src/params';
import type { NodeDefinition } from './definition';
import { NODE_SETTINGS } from './node-settings';
import type { NodeConfig, Red, RedNode } from './red';
import { createParamReader, type ParamReader } from './sources';

/** What the flow says of one node, checked. */
export interface Setup {
  property: string;
  outputProperty: string;
  keepsLatest: boolean;
  readParams: ParamReader;
}

/** Wrong settings must not stop the deploy, so their error is given, not thrown. */
export function readSetup(
  RED: Red,
  node: RedNode,
  config: NodeConfig,
  definition: NodeDefinition,
): Setup | PixelwireError {
  try {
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
