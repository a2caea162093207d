import { filterWeightedByAlpha } from '../image/alpha';
import { toDirect } from '../image/steps';
import { defineOperation } from '../operation/define';
import { anyOf, choice, integer } from '../params';

const sinc = (a: number): number => (a === 0 ? 1 : Math.sin(Math.PI * a) / (Math.PI * a));
const FILTERS = {
  triangle: { radius: 1, weight: (a: number) => 1 - a },
  lanczos3: { radius: 3, weight: (a: number) => sinc(a) * sinc(a / 3) },
};

/** Resamples the rows of a plane and transposes it. */
function pass(
  plane: Float32Array,
  from: number,
  to: number,
  filter: keyof typeof FILTERS,
): Float32Array {
  const { radius, weight } = FILTERS[filter];
  const [rows, scale] = [plane.length / from, Math.max(from / to, 1)];
  const result = new Float32Array(rows * to);
  for (let i = 0; i < to; i++) {
    const centre = ((i + 0.5) * from) / to - 0.5;
    const first = Math.max(0, Math.ceil(centre - radius * scale));
    const length = Math.min(from - 1, Math.floor(centre + radius * scale)) - first + 1;
    const weights = Array.from({ length }, (_, j) => weight(Math.abs(first + j - centre) / scale));
    const total = weights.reduce((a, b) => a + b);
    for (let row = 0; row < rows; row++) {
      let sum = 0;
      for (let j = 0; j < length; j++) sum += weights[j] * plane[row * from + first + j];
      result[i * rows + row] = sum / total;
    }
  }
  return result;
}

export const resample = defineOperation({
  id: 'resample',
  summary: 'Scales the image smoothly to a new size.',
  label: '{width}×{height}',
  params: {
    width: integer({ min: 1, optional: true, unit: 'px', help: 'The width of the result.' }),
    height: integer({ min: 1, optional: true, unit: 'px', help: 'The height of the result.' }),
    filter: choice(['triangle', 'lanczos3'], {
      default: 'triangle',
      help: 'How samples are weighted.',
    }),
  },
  rules: [anyOf('width', 'height')],
  apply(input, params, context) {
    const image = toDirect(input);
    const width =
      params.width ?? Math.max(1, Math.round(((params.height ?? 1) * image.width) / image.height));
    const height = params.height ?? Math.max(1, Math.round((width * image.height) / image.width));
    const { alpha, ...result } = filterWeightedByAlpha(
      image,
      context.create({ type: image.type, width, height }),
      (plane) =>
        pass(pass(plane, image.width, width, params.filter), image.height, height, params.filter),
    );
    return image.alpha ? { ...result, alpha } : result;
  },
});
