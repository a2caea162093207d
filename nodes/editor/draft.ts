import { isEmpty } from '../../src/params';
import type { Form, Inspection } from '../palette/form';
import { inspect, withLabels } from '../palette/inspect';
import type { NodeConfig } from '../runtime/red';
import { sourceOf, type Source } from '../runtime/source-types';

/** The settings `property` and `outputProperty` are paths in the message, and have no other source. */
function sourceToCheck(form: Form, key: string, config: NodeConfig): Source | undefined {
  if (key in form.params) return sourceOf(key, form.params[key], config);
  const isPath = key === 'property' || key === 'outputProperty';
  return isPath && !isEmpty(config[key]) ? { type: 'msg', text: String(config[key]) } : undefined;
}

/** The settings that give a key this literal value, whatever source it had. */
export function asLiteral(key: string, value: unknown): NodeConfig {
  return { [key]: value, [`${key}Type`]: undefined };
}

/** What Node-RED's own checks find wrong with a property path or an expression. */
export function sourceProblem(form: Form, key: string, config: NodeConfig): string | undefined {
  const source = sourceToCheck(form, key, config);
  if (source && key in form.params && form.sourceTypes?.includes(source.type) === false)
    return `${key} must be a fixed value or an environment variable`;
  if (!source || source.text.startsWith('${')) return undefined;
  const verdict = RED.utils.validateTypedProperty(source.text.trim(), source.type, { label: key });
  return verdict === true ? undefined : verdict;
}

/** `author` is whatever made the change, and need not redraw itself. */
type Listener = (changed: NodeConfig, author?: unknown) => void;

/** The settings while a dialog is open. Only what the user changed goes back to the node. */
export class Draft {
  readonly config: NodeConfig;
  inspection: Inspection;
  private readonly changes: NodeConfig = {};
  private readonly listeners: Listener[] = [];

  constructor(
    readonly form: Form,
    readonly node: EditorNode,
  ) {
    this.config = { ...node };
    this.inspection = inspect(form, this.config);
  }

  change(values: NodeConfig, author?: unknown): void {
    const before = this.inspection.shown;
    this.apply(values);
    // A field that has just come into view starts from something that works.
    const starters = Object.entries(this.form.starters).filter(
      ([key]) => !before.has(key) && this.inspection.shown.has(key) && isEmpty(this.config[key]),
    );
    const changed = { ...values, ...Object.fromEntries(starters) };
    if (starters.length > 0) this.apply(changed);
    for (const listener of this.listeners) listener(changed, author);
  }

  onChange(listener: Listener): void {
    this.listeners.push(listener);
  }

  problemOf(key: string): string | undefined {
    const problem = this.inspection.problems[key] ?? sourceProblem(this.form, key, this.config);
    return problem && withLabels(this.form, problem);
  }

  save(): void {
    Object.assign(this.node, this.changes);
  }

  private apply(values: NodeConfig): void {
    Object.assign(this.changes, values);
    this.inspection = inspect(this.form, Object.assign(this.config, values));
  }
}
