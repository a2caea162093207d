import { withSimd, type Simd } from '../kernels/simd';
import { defineOperation } from '../operation/define';
import {
  AREA_LABEL,
  areaParams,
  filterByAveraging,
  holdsSamples,
  largestOf,
  storeRow,
  type Neighborhood,
  type Pass,
} from './neighborhood';
import { putSlide, rowsOf, slideAlong } from './slide';
import { eachRowOfSums } from './window-sums';

const MAX_WHOLE_SUM = 2 ** 30;

/** The kernels' common prefix, and the type of their sums. */
const FOR_SAMPLES = { kernels: 'mean', Sums: Int32Array };
const FOR_PLANES = { kernels: 'planeMean', Sums: Float64Array };

function meanSimd(simd: Simd, pass: Pass, neighborhood: Neighborhood): void {
  const { areaWidth, areaHeight, border, borderValue } = neighborhood;
  const { source, target } = pass;
  const { width, height, channels } = source;
  const [length, size] = [width * channels, target.BYTES_PER_ELEMENT];
  const across = slideAlong(width, areaWidth, border);
  const down = slideAlong(height, areaHeight, border);

  const { kernels, Sums } = holdsSamples(pass) ? FOR_SAMPLES : FOR_PLANES;
  const columns = simd.put(new Sums(length));
  const constant = simd.put(new Sums(channels).fill(borderValue * areaHeight));
  const pixelBytes = Sums.BYTES_PER_ELEMENT * channels;
  const { first, entering, leaving } = putSlide(simd, across, columns, pixelBytes, constant);
  const repeats = simd.put(Int32Array.from(across.fold(() => 1)));
  const slide = [first, repeats, across.first.length, entering, leaving];
  const sums = simd.reserve(width * pixelBytes);
  const [gained, lost, results] = [0, 1, 2].map(() => simd.reserve(length * size));

  const rowAt = rowsOf(source, borderValue);
  const downRepeats = down.fold(() => 1);
  down.first.forEach((y, k) => {
    simd.write(gained, rowAt(y));
    simd.call(`${kernels}AddRow`, columns, gained, length, size, downRepeats[k]);
  });
  for (let y = 0; y < height; y++) {
    pass.progress(y / height);
    simd.call(`${kernels}Across`, sums, width, channels, ...slide);
    simd.call(`${kernels}Divide`, sums, results, length, size, areaWidth * areaHeight);
    simd.read(results, target.subarray(y * length, (y + 1) * length));
    simd.write(gained, rowAt(down.entering[y]));
    simd.write(lost, rowAt(down.leaving[y]));
    simd.call(`${kernels}Down`, columns, gained, lost, length, size);
  }
}

function meanFilter(pass: Pass, neighborhood: Neighborhood): void {
  const count = neighborhood.areaWidth * neighborhood.areaHeight;
  const suitsSimd = !holdsSamples(pass) || count * largestOf(pass.target) < MAX_WHOLE_SUM;
  if (suitsSimd && withSimd((simd) => meanSimd(simd, pass, neighborhood))) return;
  eachRowOfSums(pass.source, neighborhood, (sums, y) => {
    pass.progress(y / pass.source.height);
    for (let i = 0; i < sums.length; i++) sums[i] /= count;
    storeRow(sums, pass.target, y * sums.length);
  });
}

export const mean = defineOperation({
  id: 'mean',
  summary: 'Smooths the image with the average of a window around each pixel.',
  help: 'A large window takes no longer than a small one. `pw-blur` looks softer, and `pw-median` keeps edges sharp.',
  label: AREA_LABEL,
  params: areaParams,
  apply: (image, params, context) =>
    filterByAveraging(image, params, context, (pass, border) =>
      meanFilter(pass, { ...params, ...border }),
    ),
});
