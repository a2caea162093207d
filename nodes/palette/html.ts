// The HTML file of a node set. `registerType` gets literals, which is all that the catalogue can parse.
import { isEmpty, isShown } from '../../src/params';
import type { Field, NodeDefinition } from '../runtime/definition';
import type { Category } from './categories';
import { formOf } from './describe';
import type { Form } from './form';
import { escapeHtml, helpOf } from './help';

/** Node-RED fills these in before the dialog is drawn, which then moves them to their place. */
function fieldRow([key, { type, label, help }]: [string, Field], place: string): string {
  const isPassword = type === 'password';
  // Without `new-password`, browsers fill in the editor's own login.
  const input = `type="${isPassword ? 'password' : 'text'}" autocomplete="${isPassword ? 'new-password' : 'off'}"`;
  return `
    <div class="form-row pw-row" data-key="${key}" data-place="${place}">
      <label for="node-input-${key}" title="${escapeHtml(help)}">${escapeHtml(label)}</label>
      <input ${input} id="node-input-${key}" style="width: 100%">
    </div>`;
}

function templateOf({ credentials = {}, configNodes = {} }: NodeDefinition): string {
  const rows = [
    ...Object.entries(credentials).map((entry) => fieldRow(entry, 'main')),
    ...Object.entries(configNodes).map((entry) => fieldRow(entry, 'folded')),
  ];
  return `<div class="pw-dialog">
  <div class="pw-fields">
    <div class="form-row pw-row">
      <label for="node-input-name"><i class="fa fa-tag"></i> Name</label>
      <input type="text" id="node-input-name" placeholder="Name">
    </div>${rows.join('')}
  </div>
</div>`;
}

/** JSON that cannot end the script element it stands in. */
function literal(value: unknown): string {
  return JSON.stringify(value).replaceAll('<', '\\u003c');
}

/** What a node holds when it is dropped from the palette. */
export function firstValuesOf({ params, settings, starters }: Form): Record<string, unknown> {
  const values: Record<string, unknown> = {};
  for (const [key, spec] of Object.entries({ ...params, ...settings })) {
    const starter = isShown(spec, values) ? starters[key] : undefined;
    values[key] = isEmpty(starter) ? (spec.default ?? '') : starter;
  }
  return values;
}

function defaultsOf(form: Form): string[] {
  return Object.entries(firstValuesOf(form)).flatMap(([key, value]) => [
    `${key}: { value: ${literal(value)}, validate: Pixelwire.validator("${key}") },`,
    // With no value, it is stored only once the user picks a source.
    ...(key in form.params ? [`${key}Type: {},`] : []),
  ]);
}

/** The members of `registerType` that few nodes have. */
function extrasOf({ credentials, isSink, panel }: NodeDefinition): string {
  const types = Object.entries(credentials ?? {}).map(([key, { type }]) => [key, { type }]);
  return [
    credentials && `credentials: ${literal(Object.fromEntries(types))},`,
    isSink && 'align: "right",',
    panel === 'stream' && 'button: { enabled: Pixelwire.isDeployed, onclick: Pixelwire.watch },',
  ]
    .map((line) => (line ? `\n  ${line}` : ''))
    .join('');
}

function nodeHtml(definition: NodeDefinition, { category, color }: Category): string {
  const form = formOf(definition);
  const { outputLabels = [], configNodes = {}, isSink } = definition;
  const references = Object.entries(configNodes).map(
    ([key, { type }]) => `${key}: { value: "", type: "${type}", required: false },`,
  );
  return `<script type="text/javascript">
Pixelwire.declare(${literal(form)});
RED.nodes.registerType("${form.type}", {
  category: "${category}",
  color: "${color}",
  icon: "${form.type}.svg",
  paletteLabel: "${form.name}",
  inputs: 1,
  outputs: ${isSink ? 0 : outputLabels.length || 1},
  outputLabels: ${literal(outputLabels)},${extrasOf(definition)}
  defaults: {
    name: { value: "" },
    ${[...defaultsOf(form), ...references].join('\n    ')}
  },
  label: Pixelwire.label,
  labelStyle: Pixelwire.labelStyle,
  oneditprepare: Pixelwire.open,
  oneditresize: Pixelwire.resize,
  oneditsave: Pixelwire.save
});
</script>
<script type="text/html" data-template-name="${form.type}">
${templateOf(definition)}
</script>
<script type="text/html" data-help-name="${form.type}">
${helpOf(definition)}
</script>
`;
}

/** Node-RED runs the file's scripts once `bundleUrl` has loaded. Any set may be disabled, so each names it. */
export function setHtml(
  definitions: readonly NodeDefinition[],
  category: Category,
  bundleUrl: string,
): string {
  const nodes = definitions.map((definition) => nodeHtml(definition, category));
  return [`<script src="${bundleUrl}"></script>\n`, ...nodes].join('\n');
}
