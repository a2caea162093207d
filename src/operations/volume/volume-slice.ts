import type { Context } from '../../define/context';
import { defineOperation } from '../../define/operation';
import { parameterError } from '../../errors';
import type { PixelImage } from '../../image/pixel-image';
import { createStatistic, STATISTICS, type Statistic } from '../../kernels/floats/combine';
import { SampleRows } from '../../kernels/floats/samples';
import { withFloatSpace } from '../../kernels/floats/space';
import { choice, integer } from '../../params';
import { axis, cut, jobOf, rowReader, viewOf, workingBytes, type View } from './internal/slicing';
import { A_VOLUME, toVolume, type Volume } from './internal/volume';

export const projectionParams = {
  projection: choice(['slice', ...STATISTICS], {
    default: 'slice',
    label: 'Show',
    help: 'Choose one slice, or a statistic of all slices. For a stack of frames, `median` shows the background without the things that move, `mean` reduces noise, and `maximum` shows light trails.',
  }),
  index: integer({
    min: 0,
    default: 0,
    shownWhen: { projection: ['slice'] },
    label: 'Slice',
    help: 'The number of the slice, counted from 0. Along `z`, slice 0 is the oldest frame.',
  }),
};

function project(
  volume: Volume,
  view: View,
  statistic: Statistic,
  image: PixelImage,
  progress: Context['progress'],
): void {
  const { width, height, count } = view;
  withFloatSpace(jobOf(volume), (space) => {
    const [rows, row] = [new SampleRows(space, width), space.reserve(width)];
    const gathered = space.reserve(count * width);
    const rowAt = (slice: number): number => gathered + slice * width;
    const combine = createStatistic(space, statistic, count);
    const read = rowReader(space, volume, view);
    for (let y = 0; y < height; y++) {
      progress(y / height);
      for (let slice = 0; slice < count; slice++) read(slice, y, rowAt(slice));
      combine(rowAt, row, width);
      rows.store(row, image, y);
    }
  });
}

export const volumeSlice = defineOperation({
  id: 'volume-slice',
  summary: 'Makes a gray image from a volume. It shows one slice, or combines all slices.',
  takes: A_VOLUME,
  hasNoNode: true,
  params: { ...projectionParams, axis },
  accept: toVolume,
  workingBytes,
  apply(volume, { projection, index, axis }, { create, progress }): PixelImage {
    const view = viewOf(volume, axis);
    if (projection === 'slice' && index >= view.count)
      throw parameterError('index', `a slice along ${axis}, from 0 to ${view.count - 1}`, index);
    const image = create(view);
    if (projection === 'slice') cut(volume, view, index, [image], progress);
    else project(volume, view, projection, image, progress);
    return image;
  },
});
