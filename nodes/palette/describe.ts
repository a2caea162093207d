import { codecs } from '../../src/codecs/registry';
import type { ParamSpecs } from '../../src/params';
import { thumbnailWidth } from '../preview/protocol';
import { typeOf, type NodeDefinition } from '../runtime/definition';
import { NODE_SETTINGS } from '../runtime/node-settings';
import { sourceTypesOf } from '../runtime/setup';
import type { Form, PreviewPanes } from './form';
import { startersOf } from './starters';

export function panesOf({ panes }: NodeDefinition): PreviewPanes {
  return panes ?? 'both';
}

export function settingsOf({ id, ignoresInput, passesOn, neverDrops }: NodeDefinition): ParamSpecs {
  const { property, outputProperty, whenBusy } = NODE_SETTINGS;
  return {
    ...(id === 'preview' && { width: thumbnailWidth }),
    ...(!ignoresInput && { property }),
    ...(!passesOn && { outputProperty }),
    ...(!neverDrops && { whenBusy }),
  };
}

/** For the formats that can be saved. */
function formatsByExtension(): Record<string, string> {
  return Object.fromEntries(
    codecs.flatMap(({ id, extensions, writes }) =>
      writes ? extensions.map((each) => [each, id]) : [],
    ),
  );
}

export function formOf(definition: NodeDefinition): Form {
  const { id, label, params, rules, defaultOutput } = definition;
  return {
    type: typeOf(definition),
    name: definition.paletteLabel ?? id.replaceAll('-', ' '),
    label,
    params,
    rules,
    defaultOutput,
    settings: settingsOf(definition),
    starters: startersOf(definition),
    formats: id === 'write' ? formatsByExtension() : undefined,
    panes: panesOf(definition),
    sourceTypes: sourceTypesOf(definition),
    panel: definition.panel,
  };
}
