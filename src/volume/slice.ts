import { parameterError } from '../errors';
import { createImage, type PixelImage, type Shape } from '../image/pixel-image';
import { createStatistic, STATISTICS, type Statistic } from '../kernels/floats/combine';
import { SampleRows } from '../kernels/floats/samples';
import { withFloatSpace, type FloatSpace, type Job } from '../kernels/floats/space';
import type { Context } from '../operation/context';
import { defineOperation } from '../operation/define';
import { choice, integer } from '../params';
import { A_VOLUME, toVolume, voxelsOf, type Volume } from './volume';

/** What an image costs beside its samples, which counts when a volume has very many small slices. */
const SLICE_OVERHEAD_BYTES = 1024;

export const axis = choice(['x', 'y', 'z'], {
  default: 'z',
  help: 'The direction to look along. `z` gives width × height, like the frames; `y` gives width × depth, and `x` height × depth.',
});

export const projectionParams = {
  projection: choice(['slice', ...STATISTICS], {
    default: 'slice',
    help: 'One slice, or a statistic of all. Over frames, `median` shows the background without what moves, `mean` lowers noise and `maximum` leaves light trails.',
  }),
  index: integer({
    min: 0,
    default: 0,
    shownWhen: { projection: ['slice'] },
    help: 'Which slice, from 0. Along `z`, 0 is the oldest frame.',
  }),
};

type Axis = 'x' | 'y' | 'z';

/** A volume seen along an axis: `count` slices of one shape, and the distances between voxels. */
interface View extends Shape {
  count: number;
  steps: [right: number, down: number, along: number];
}

function viewOf({ width, height, depth, maxSample }: Volume, along: Axis): View {
  const type = maxSample === 255 ? 'gray8' : 'gray16';
  const thick = width * height;
  if (along === 'z') return { type, width, height, count: depth, steps: [1, width, thick] };
  if (along === 'y') return { type, width, height: depth, count: height, steps: [1, thick, width] };
  return { type, width: height, height: depth, count: width, steps: [width, thick, 1] };
}

/** Gives a function that copies row `y` of a slice to `target`. */
function rowReader(
  space: FloatSpace,
  volume: Volume,
  { width, steps: [right, down, along] }: View,
): (slice: number, y: number, target: number) => void {
  const voxels = voxelsOf(volume);
  return (slice, y, target) => {
    const start = slice * along + y * down;
    if (right === 1) return space.write(target, voxels.subarray(start, start + width));
    const { floats } = space;
    for (let x = 0; x < width; x++) floats[target + x] = voxels[start + x * right];
  };
}

/** The volume, and at most half as much again for the images. */
function workingBytes({ data }: Volume): number {
  return 1.5 * data.length;
}

function jobOf(volume: Volume): Job {
  return { id: 'volume-slice', otherBytes: workingBytes(volume) };
}

/** Fills `images` with the slices from `first` on. */
function cut(
  volume: Volume,
  view: View,
  first: number,
  images: PixelImage[],
  progress: Context['progress'],
): void {
  withFloatSpace(jobOf(volume), (space) => {
    const [rows, row] = [new SampleRows(space, view.width), space.reserve(view.width)];
    const read = rowReader(space, volume, view);
    images.forEach((image, index) => {
      progress(index / images.length);
      for (let y = 0; y < view.height; y++) {
        read(first + index, y, row);
        rows.store(row, image, y);
      }
    });
  });
}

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
  summary: 'Makes a gray image of a volume: one slice, or a projection of all.',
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

export const volumeSlices = defineOperation({
  id: 'volume-slices',
  summary: 'Cuts a volume into all its slices.',
  takes: A_VOLUME,
  gives: 'A list of gray images.',
  hasNoNode: true,
  params: { axis },
  accept: toVolume,
  workingBytes: (volume, { axis }) =>
    workingBytes(volume) + viewOf(volume, axis).count * SLICE_OVERHEAD_BYTES,
  apply(volume, { axis }, { progress }): PixelImage[] {
    const view = viewOf(volume, axis);
    const images = Array.from({ length: view.count }, () => createImage(view));
    cut(volume, view, 0, images, progress);
    return images;
  },
});
