// A volume seen as slices along an axis.
import type { Context } from '../../../define/context';
import type { PixelImage, Shape } from '../../../image/pixel-image';
import { SampleRows } from '../../../kernels/floats/samples';
import { withFloatSpace, type FloatSpace, type Job } from '../../../kernels/floats/space';
import { choice } from '../../../params';
import { voxelsOf, type Volume } from './volume';

export const axis = choice(['x', 'y', 'z'], {
  default: 'z',
  help: 'The direction to look along. `z` gives width × height, like the frames; `y` gives width × depth, and `x` height × depth.',
});

type Axis = 'x' | 'y' | 'z';

/** A volume seen along an axis: `count` slices of one shape, and the distances between voxels. */
export interface View extends Shape {
  count: number;
  steps: [right: number, down: number, along: number];
}

export function viewOf({ width, height, depth, maxSample }: Volume, along: Axis): View {
  const type = maxSample === 255 ? 'gray8' : 'gray16';
  const thick = width * height;
  if (along === 'z') return { type, width, height, count: depth, steps: [1, width, thick] };
  if (along === 'y') return { type, width, height: depth, count: height, steps: [1, thick, width] };
  return { type, width: height, height: depth, count: width, steps: [width, thick, 1] };
}

/** Gives a function that copies row `y` of a slice to `target`. */
export function rowReader(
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
export function workingBytes({ data }: Volume): number {
  return 1.5 * data.length;
}

export function jobOf(volume: Volume): Job {
  return { id: 'volume-slice', otherBytes: workingBytes(volume) };
}

/** Fills `images` with the slices from `first` on. */
export function cut(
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
