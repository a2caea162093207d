import type { Rectangle } from '../../../src/params';
import type { Work } from '../../runtime/definition';

/** What a handler is told beside its work while it runs for a dialog's preview. */
export interface PreviewContext {
  /** The node whose dialog is open. */
  nodeId: string;
  /** The keys whose values come from the flow, and are not typed in the dialog. */
  suppliedKeys: readonly string[];
  /** Tells the editor where the things that can be dragged were drawn on the input. */
  showAreas(areas: Record<string, Rectangle>): void;
  /** Shows a sentence under the pictures. */
  note(text: string): void;
  /** Keeps the preview up to date while frames arrive. */
  followFrames(): void;
}

export type PreviewWork<Params = Record<string, unknown>> = Work<Params> & {
  preview?: PreviewContext;
};
