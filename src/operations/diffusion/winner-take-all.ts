import { bytesPerSample } from '../../image/pixel-image';
import { packKeys, pickWinners, reserveKeys, type KeyRows } from '../../kernels/floats/winners';
import { stepByChannels, type ChannelGroup } from './internal/channels';
import { defineDiffusionFilter } from './internal/define';
import type { FloatImage, RowStep } from './internal/float-image';

function winnerStep(field: FloatImage, { start, planeStep }: ChannelGroup): RowStep {
  const { space } = field;
  const plane = field.current + start;
  const { left, top, width } = field.inner;
  const colors = { planeStep, isWide: bytesPerSample(field.image) === 2 };
  const reserve = (): number => reserveKeys(space, width + 2);
  let rows: KeyRows = [reserve(), reserve(), reserve()];

  function moveDownTo(y: number): void {
    rows = [rows[1], rows[2], rows[0]];
    packKeys(space, plane + field.indexOf(left - 1, y), rows[2], width + 2, colors);
  }

  return (y) => {
    if (y === top) [y - 1, y].forEach(moveDownTo);
    moveDownTo(y + 1);
    pickWinners(space, rows, plane + field.indexOf(left, y), width, colors);
  };
}

export const winnerTakeAll = defineDiffusionFilter({
  id: 'winner-take-all',
  summary: 'Gives each pixel the most frequent colour around it, and repeats that.',
  help: `Use it to clean up masks, label maps and pictures with few colours. Specks disappear and outlines become round.

The window is 3×3 pixels. If several colours are equally frequent, a pixel keeps its own colour if that is one of them. Otherwise the smallest value wins. \`pw-oil\` does the same only once, with a window of any size.`,
  start: ({ perChannel }) => ({
    kernels: (field) => stepByChannels(field, perChannel, (group) => winnerStep(field, group)),
  }),
});
