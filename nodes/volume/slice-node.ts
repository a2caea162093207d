import type { PixelImage } from '../../src/image/pixel-image';
import { axis } from '../../src/operations/volume/internal/slicing';
import { projectionParams, volumeSlice } from '../../src/operations/volume/volume-slice';
import { volumeSlices } from '../../src/operations/volume/volume-slices';
import { boolean, onlyWhen } from '../../src/params';
import { run } from '../../src/runner/run';
import { defineNode } from '../runtime/definition';

export const sliceNode = defineNode({
  id: volumeSlice.id,
  summary: volumeSlice.summary,
  help: 'The voxels are rounded and limited to the range of `gray8`. If the frames had 16 bits, the result is `gray16`. To save a volume as a TIFF with several pages, send all slices as an array to `pw-tiff`.',
  label: '{projection}',
  takes: volumeSlice.takes,
  gives: 'A gray image; with `allSlices`, a sequence or an array of them.',
  params: {
    allSlices: boolean({
      default: false,
      help: 'Sends every slice, as a sequence with `msg.parts`.',
    }),
    asArray: boolean({
      default: false,
      shownWhen: { allSlices: [true] },
      help: 'Sends all slices as an array in one message.',
    }),
    ...onlyWhen({ allSlices: [false] }, projectionParams),
    axis,
  },
  start: () => ({
    async handle({ input, params: { allSlices, asArray, ...params }, options }) {
      if (!allSlices)
        return { send: [{ value: await run(volumeSlice.id, input, params, options) }] };
      const slices = await run<PixelImage[]>(
        volumeSlices.id,
        input,
        { axis: params.axis },
        options,
      );
      const status = `${slices.length} of ${slices[0].width}×${slices[0].height}`;
      if (asArray) return { send: [{ value: slices }], status };
      return { send: slices.map((value) => ({ value })), asSequence: true, status };
    },
  }),
});
