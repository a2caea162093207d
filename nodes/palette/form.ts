// What the editor is told of a node type. It is plain data, written into the type's HTML file.
import type { Parameterized, ParamSpecs } from '../../src/params';

/** Which pictures the dialog shows. */
export type PreviewPanes = 'both' | 'before' | 'after' | 'none';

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
}
