import { pickWinners } from '../kernels/floats/winners';
import { defineDiffusionFilter } from './define';
import type { Field, RowStep } from './field';

function winnerStep(field: Field, perChannel: boolean): RowStep {
  const { space, stride, inner, steps, channels } = field;
  const joint = channels === 3 && !perChannel ? steps : undefined;
  const rows = field.reserveRows();
  field.keepPrevious();
  return (y) => {
    for (let c = 0; c < (joint ? 1 : channels); c++) {
      const samples = field.current + c * steps.planeStep + field.indexOf(inner.left, y);
      const target = rows + c * steps.targetStep;
      pickWinners(space, { samples, stride, target }, inner.width, joint);
    }
    return field.commit(rows, y);
  };
}

export const winnerTakeAll = defineDiffusionFilter({
  id: 'winner-take-all',
  summary: 'Gives each pixel the most frequent colour around it, again and again.',
  help: 'It tidies masks, label maps and quantized pictures: specks vanish and outlines round off. On a tie in the 3×3 window a pixel keeps its own colour if that is among the winners, else the smallest wins. `pw-oil` makes one pass with a window of any size.',
  start: ({ perChannel }) => ({ rows: (field) => winnerStep(field, perChannel) }),
});
