// A node's help, in the shape that Node-RED's style guide gives it.
import { expectation, labelOf, type ParamSpec } from '../../src/params';
import type { NodeDefinition } from '../runtime/definition';
import { settingsOf } from './describe';

const ANY_IMAGE =
  'A PixelImage, a bitmap such as a Jimp image, or an image file as a Buffer, base64 or a data URL.';
const SOURCES =
  'With the button before a field, the value can come from `msg`, context, an environment variable or a JSONata expression. An empty field takes its default.';
const ENVIRONMENT_ONLY =
  'With the button before a field, the value can come from an environment variable. Messages cannot change these settings. An empty field takes its default.';

export function escapeHtml(text: string): string {
  return text.replace(/[&<>"]/g, (sign) => `&#${sign.charCodeAt(0)};`);
}

function inline(text: string): string {
  return escapeHtml(text).replace(/`([^`]+)`/g, '<code class="pw-code">$1</code>');
}

function paragraphs(text = ''): string[] {
  return text
    .split(/\n\s*\n/)
    .filter(Boolean)
    .map((paragraph) => `<p>${inline(paragraph)}</p>`);
}

function entry(name: string, type: string, text: string, isOptional = false): string {
  const term = `${escapeHtml(name)} <span class="property-type">${escapeHtml(type)}</span>`;
  return `<dt${isOptional ? ' class="optional"' : ''}>${term}</dt><dd>${inline(text)}</dd>`;
}

function section(title: string, lines: string[]): string[] {
  return lines.length > 0 ? [`<h3>${title}</h3>`, ...lines] : [];
}

function properties(entries: string[]): string[] {
  return entries.length > 0 ? ['<dl class="message-properties">', ...entries, '</dl>'] : [];
}

function inputs({ ignoresInput, takes, params }: NodeDefinition): string[] {
  const main = ignoresInput
    ? entry('payload', 'any', takes ?? 'Any message starts the work.', true)
    : entry('payload', takes ? '' : 'image', takes ?? ANY_IMAGE);
  const others = Object.entries(params)
    .filter(([, { fromMessage }]) => fromMessage)
    .map(([key, { kind, help, optional }]) => entry(key, kind, help, optional));
  const reset = "Aborts the node's waiting and running work, and clears its state.";
  return properties([main, ...others, entry('reset', 'any', reset, true)]);
}

function outputs(definition: NodeDefinition): string[] {
  const { passesOn, defaultOutput, gives, reports = {}, outputLabels = [] } = definition;
  if (definition.isSink) return [];
  const ports = outputLabels.map((label) => `<li>${inline(label)}</li>`);
  const result = gives ?? 'The result, as a PixelImage.';
  return [
    ...(ports.length > 0 ? ['<ol class="node-ports">', ...ports, '</ol>'] : []),
    ...properties([
      ...(passesOn || defaultOutput ? [entry('payload', '', 'Unchanged.')] : []),
      ...(passesOn ? [] : [entry(defaultOutput ?? 'payload', gives ? '' : 'image', result)]),
      ...Object.entries(reports).map(([property, text]) => entry(property, '', text)),
    ]),
  ];
}

function whenEmpty({ default: fallback, placeholder, kind }: ParamSpec): string | undefined {
  const shown = typeof fallback === 'string' ? fallback : JSON.stringify(fallback);
  if (shown && kind !== 'code') return `Default: \`${shown}\`.`;
  return placeholder && `If empty: ${placeholder}.`;
}

function setting([key, spec]: [string, ParamSpec]): string {
  const { help, kind } = spec;
  const range = expectation(spec);
  const facts = [
    help,
    kind === 'number' && `${range[0].toUpperCase()}${range.slice(1)}.`,
    whenEmpty(spec),
  ];
  return entry(labelOf(key, spec), key, facts.filter(Boolean).join(' '));
}

export function helpOf(definition: NodeDefinition): string {
  const { summary, help, params, credentials, configNodes, runsByItself } = definition;
  const hasSources = Object.values(params).some(({ kind }) => kind !== 'code');
  const settings = Object.entries({ ...params, ...settingsOf(definition) });
  const fields = Object.entries({ ...credentials, ...configNodes }).map(([key, field]) =>
    entry(field.label, key, field.help),
  );
  return [
    ...paragraphs(summary),
    ...section('Inputs', inputs(definition)),
    ...section('Outputs', outputs(definition)),
    ...section('Details', paragraphs(help)),
    ...section('Settings', properties([...settings.map(setting), ...fields])),
    ...paragraphs(hasSources ? (runsByItself ? ENVIRONMENT_ONLY : SOURCES) : ''),
  ].join('\n');
}
