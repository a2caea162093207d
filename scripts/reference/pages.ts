import { join } from 'node:path';
import { format, resolveConfig } from 'prettier';
import { typeOf, type NodeDefinition } from '../../nodes/runtime/definition';
import { NODE_SETTINGS } from '../../nodes/runtime/node-settings';
import { ROOT } from '../paths';
import { loadFamilies, type Family } from './families';
import { ILLUSTRATIONS, resultPath, scenePath } from './illustrations';
import { blocks, code, prose, table } from './markdown';
import { describeRule, parameterTable, rowOf, type Row } from './parameters';

const NOTICE = "<!-- Written by `npm run docs` from the nodes' declarations. Edit those. -->";
/** A parameter that this many nodes of a family have alike is described once. */
const SHARED_FROM = 3;

const rowsOf = ({ params }: Pick<NodeDefinition, 'params'>): Row[] =>
  Object.entries(params).map(rowOf);

function sharedRowsOf(definitions: readonly NodeDefinition[]): Map<string, Row> {
  const rows = definitions.flatMap(rowsOf);
  const isShared = (row: Row): boolean =>
    rows.filter((each) => String(each) === String(row)).length >= SHARED_FROM;
  return new Map(rows.filter(isShared).map((row) => [String(row), row]));
}

function picturesOf({ id }: NodeDefinition): string | undefined {
  if (!ILLUSTRATIONS[id]) return undefined;
  const { scene, params = {} } = ILLUSTRATIONS[id];
  const settings = Object.entries(params).map(([key, value]) =>
    code(typeof value === 'object' ? key : `${key}: ${value}`),
  );
  return blocks(
    `${scene ? `![Before](../${scenePath(scene)}) ` : ''}![After](../${resultPath(id)})`,
    settings.length > 0 && `Shown with ${settings.join(', ')}.`,
  );
}

function messageFactsOf(definition: NodeDefinition): string {
  const { takes, gives, defaultOutput, outputLabels, reports = {} } = definition;
  const facts = [
    takes && ['Takes', takes],
    gives && [defaultOutput ? `Sets ${code(`msg.${defaultOutput}`)}` : 'Gives', gives],
    outputLabels && ['Outputs', `${outputLabels.join(', ')}.`],
    ...Object.entries(reports).map(([property, text]) => [`Sets ${code(`msg.${property}`)}`, text]),
  ];
  return facts.flatMap((fact) => (fact ? `- **${fact[0]}:** ${prose(fact[1])}` : [])).join('\n');
}

function entryOf(definition: NodeDefinition, shared: Map<string, Row>): string {
  const { summary, help = '', rules = [] } = definition;
  const rows = rowsOf(definition);
  const sharedKeys = rows.filter((row) => shared.has(String(row))).map(([key]) => key);
  return blocks(
    `## ${typeOf(definition)}`,
    prose(summary),
    picturesOf(definition),
    prose(help),
    messageFactsOf(definition),
    parameterTable(rows.filter((row) => !shared.has(String(row)))),
    sharedKeys.length > 0 && `[Shared parameters](#shared-parameters): ${sharedKeys.join(', ')}.`,
    rules.map(describeRule).join(' '),
  );
}

function familyPage({ title, category, guide, definitions }: Family): string {
  const shared = sharedRowsOf(definitions);
  return blocks(
    `# ${title}`,
    `In the palette under “${category}”. [All nodes](../nodes.md) has the settings that they have in common.${guide ? ` See also ${guide}.` : ''}`,
    ...definitions.map((definition) => entryOf(definition, shared)),
    shared.size > 0 && blocks('## Shared parameters', parameterTable([...shared.values()])),
  );
}

function indexPage(families: Family[]): string {
  const outputProperty = {
    ...NODE_SETTINGS.outputProperty,
    placeholder: 'the input, or `analysis.<name>`',
  };
  const listOf = ({ id, title, definitions }: Family): string => {
    const link = (type: string): string => `[${code(type)}](nodes/${id}.md#${type})`;
    const rows = definitions.map((each) => [link(typeOf(each)), prose(each.summary)]);
    return blocks(`## [${title}](nodes/${id}.md)`, table(['Node', 'What it does'], rows));
  };
  return blocks(
    '# Nodes',
    'Unless its entry says otherwise, a node takes an image in [any form](messages.md#input-forms) and gives a PixelImage. A key names a parameter both in a flow and in the [engine](engine.md#operations). Beside its parameters, a node has those of these settings that apply to it; [Messages](messages.md) explains them, and how values are written.',
    parameterTable(rowsOf({ params: { ...NODE_SETTINGS, outputProperty } })),
    ...families.map(listOf),
  );
}

/** Every page of the reference, by its path from `docs/`. */
export async function makePages(): Promise<Map<string, string>> {
  const families = loadFamilies();
  const drafts = [
    ['nodes.md', indexPage(families)],
    ...families.map((family) => [`nodes/${family.id}.md`, familyPage(family)]),
  ];
  const style = { ...(await resolveConfig(join(ROOT, 'docs/nodes.md'))), parser: 'markdown' };
  const pages = new Map<string, string>();
  for (const [path, draft] of drafts) pages.set(path, await format(blocks(NOTICE, draft), style));
  return pages;
}
