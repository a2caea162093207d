// The inner loops of the conversions between types.
import { mapInBands, type BandKernel } from '../kernels/bands';
import type { Simd } from '../kernels/simd';
import type { Samples } from './pixel-image';

function kernelNamed(
  name: 'widenSamples' | 'narrowSamples' | 'spreadGrayBytes',
): (simd: Simd) => BandKernel {
  return (simd) => (from, to, count) => simd.kernels[name](from, to, count);
}

/** From 8 bits to 16, or from 16 to 8. */
export function changeDepth(source: Samples, target: Samples): void {
  const isWidening = target.BYTES_PER_ELEMENT === 2;
  const kernel = kernelNamed(isWidening ? 'widenSamples' : 'narrowSamples');
  if (mapInBands(source, target, source.length, kernel)) return;
  if (isWidening) {
    for (let i = 0; i < source.length; i++) target[i] = source[i] * 257;
  } else {
    for (let i = 0; i < source.length; i++) target[i] = ((source[i] + 128) / 257) | 0;
  }
}

export function spreadGray(gray: Samples, rgb: Samples): void {
  const isBytes = gray.BYTES_PER_ELEMENT === 1;
  if (isBytes && mapInBands(gray, rgb, gray.length, kernelNamed('spreadGrayBytes'))) return;
  for (let i = 0, o = 0; i < gray.length; i++, o += 3) rgb[o] = rgb[o + 1] = rgb[o + 2] = gray[i];
}

export function expandPalette(indices: Samples, palette: Buffer, rgb: Samples): void {
  const colors = new Uint8Array(3 * 256);
  palette.copy(colors);
  const done = mapInBands(indices, rgb, indices.length, (simd) => {
    const colorsAt = simd.put(colors);
    return (from, to, count) => simd.kernels.expandPaletteIndices(from, to, count, colorsAt);
  });
  if (done) return;
  for (let i = 0, o = 0; i < indices.length; i++, o += 3) {
    const entry = indices[i] * 3;
    rgb[o] = colors[entry];
    rgb[o + 1] = colors[entry + 1];
    rgb[o + 2] = colors[entry + 2];
  }
}
