import { cropBoxes, type CroppedBox } from '../../src/operations/detection/crop-boxes';
import { markOf } from '../../src/operations/detection/internal/detection';
import { scaleZone } from '../../src/params';
import { run } from '../../src/runner/run';
import { defineNode, type Emission } from '../runtime/definition';

function emissionOf({ image, box, crop }: CroppedBox): Emission {
  const inCrop = { ...box, ...scaleZone(box, [1, 1], [-crop.left, -crop.top]) };
  return { value: image, set: { box, crop, annotations: [inCrop] } };
}

export const cropBoxesNode = defineNode({
  id: cropBoxes.id,
  summary: cropBoxes.summary,
  help: cropBoxes.help,
  gives: 'One image for each box, as a sequence.',
  reports: {
    box: "This image's box, as `{left, top, width, height, label, score}` in the pixels of the input.",
    crop: 'The rectangle of the input that was cut out: the box with its margin.',
    annotations: 'A list with only this box, in the pixels of the new image.',
  },
  previewsAtFullSize: true,
  marks({ reports }) {
    const { box, crop } = reports as Omit<CroppedBox, 'image'>;
    return [markOf({ ...box, ...crop })];
  },
  params: cropBoxes.params,
  start: () => ({
    async handle({ input, params, options }) {
      const crops = await run<CroppedBox[]>(cropBoxes.id, input, params, options);
      const status = `${crops.length || 'no'} ${crops.length === 1 ? 'box' : 'boxes'}`;
      return { send: crops.map(emissionOf), asSequence: true, status };
    },
  }),
});
