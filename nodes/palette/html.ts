// The HTML file of a node set. `registerType` gets literals, which is all that the catalogue can parse.
import { isEmpty, isShown } from '../../src/params';
import type { NodeDefinition } from '../runtime/definition';
import type { Category } from './categories';
import { formOf } from './describe';
import type { Form } from './form';
import { helpOf } from './help';

const TEMPLATE = `<div class="pw-dialog">
  <div class="pw-fields">
    <div class="form-row pw-row">
      <label for="node-input-name"><i class="fa fa-tag"></i> Name</label>
      <input type="text" id="node-input-name" placeholder="Name">
    </div>
  </div>
</div>`;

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

function nodeHtml(definition: NodeDefinition, { category, color }: Category): string {
  const form = formOf(definition);
  const { outputLabels = [] } = definition;
  return `<script type="text/javascript">
Pixelwire.declare(${literal(form)});
RED.nodes.registerType("${form.type}", {
  category: "${category}",
  color: "${color}",
  icon: "${form.type}.svg",
  paletteLabel: "${form.name}",
  inputs: 1,
  outputs: ${outputLabels.length || 1},
  outputLabels: ${literal(outputLabels)},
  defaults: {
    name: { value: "" },
    ${defaultsOf(form).join('\n    ')}
  },
  label: Pixelwire.label,
  labelStyle: Pixelwire.labelStyle,
  oneditprepare: Pixelwire.open,
  oneditresize: Pixelwire.resize,
  oneditsave: Pixelwire.save
});
</script>
<script type="text/html" data-template-name="${form.type}">
${TEMPLATE}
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
