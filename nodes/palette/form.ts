// What the editor is told of a node type. It is plain data, written into the type's HTML file.
import type { Description } from '../../src/define/operation';
import type { Parameterized, ParamSpecs } from '../../src/params';

/** Which pictures the dialog shows. */
export type PreviewPanes = NonNullable<Description['panes']>;

export interface Form extends Parameterized {
  type: string;
  /** As the palette shows it. */
  name: string;
  /** The template for the main setting. */
  label?: string;
  /** Those of the common settings that this node has. */
  settings: ParamSpecs;
  defaultOutput?: string;
  /** First values for parameters that would otherwise be missing. */
  starters: Readonly<Record<string, unknown>>;
  /** Where an empty `format` follows `filename`: the format of each extension. */
  formats?: Readonly<Record<string, string>>;
  panes: PreviewPanes;
  /** The sources that its parameters may have, where that is not all of them. */
  sourceTypes?: readonly string[];
  /** The dialog's own part. */
  panel?: 'camera' | 'stream';
}

/** A form's values, as far as they can be checked before any message. */
export interface Inspection {
  /** The checked values that apply and are known now, defaults filled in. */
  values: Record<string, unknown>;
  /** For each value that only the running flow knows, where it comes from: `msg.size`. */
  origins: Record<string, string>;
  /** The keys that apply, or may. */
  shown: Set<string>;
  problems: Record<string, string>;
}
