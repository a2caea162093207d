import { defineOperation } from '../../define/operation';
import { createImage, type PixelImage } from '../../image/pixel-image';
import { axis, cut, viewOf, workingBytes } from './internal/slicing';
import { A_VOLUME, toVolume } from './internal/volume';

/** What an image costs beside its samples, which counts when a volume has very many small slices. */
const SLICE_OVERHEAD_BYTES = 1024;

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
