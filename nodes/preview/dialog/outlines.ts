// What a node declares in `marks`, ready for the editor to draw.
import { cornersOf, scaleZone } from '../../../src/params';
import type { Emission, NodeDefinition } from '../../runtime/definition';
import type { Outline } from '../protocol';
import type { PreviewInput } from './input';

const MOST_OUTLINES = 500;
const LONGEST_LABEL = 40;

export function outlinesOf(
  { marks }: NodeDefinition,
  messages: readonly Emission[],
  params: Readonly<Record<string, unknown>>,
  { view, scale, notes }: PreviewInput,
): Outline[] | undefined {
  if (!marks || !view) return undefined;
  const size = scale < 1 ? view.image : view.size;
  const found = messages.flatMap(({ value, set = {} }) =>
    marks({ result: value, reports: set, params, size }),
  );
  if (found.length > MOST_OUTLINES)
    notes.push(`The preview draws only the first ${MOST_OUTLINES} of ${found.length}.`);
  return found.slice(0, MOST_OUTLINES).map((mark) => ({
    corners: scaleZone('points' in mark ? mark.points : cornersOf(mark), [1 / scale, 1 / scale]),
    label: mark.label?.slice(0, LONGEST_LABEL),
  }));
}
