// From pixels to quantized coefficients in the kernels, a row of MCUs at a time.
import { copyRows } from '../../../image/copy';
import { channelCount, type PixelImage } from '../../../image/pixel-image';
import type { Simd } from '../../../kernels/simd';
import { forwardWeight, quantizationScales } from '../dct';
import { mcuSize, paddedBlocks, type Picture } from '../frame';
import type { Coefficients } from './coefficients';

/** As `jpeg-forward-dct.ts` reads it. */
const BASIS = Int16Array.from({ length: 32 }, (_, i) =>
  forwardWeight((i & 6) + (i >> 4), ((i >> 2) & 2) + (i & 1)),
);

/** Reserves what it needs, and gives a function that fills a row of MCUs from a `gray8` or `rgb24` image. */
export function rowTransformer(
  simd: Simd,
  image: PixelImage,
  { frame, quantization }: Omit<Picture, 'scans'>,
  coefficients: Coefficients,
): (mcuRow: number) => void {
  const { kernels } = simd;
  const [mcu, channels] = [mcuSize(frame), channelCount(image)];
  const width = 8 * paddedBlocks(frame, 0).columns;
  const [rowBytes, stride] = [channels * image.width, channels * width];
  const pixels = simd.reserve(mcu.height * stride);
  const basis = simd.put(BASIS);
  const planes = frame.components.map(({ down }, index) => {
    const { columns } = paddedBlocks(frame, index);
    const stride = 8 * columns * Int16Array.BYTES_PER_ELEMENT;
    const scales = simd.put(quantizationScales(quantization[index]));
    return { start: simd.reserve(8 * down * stride), stride, columns, down, scales };
  });
  const samplesAt = (index: number, row: number): number =>
    planes[index].start + row * planes[index].stride;

  /** The last column and row repeat to the edge of the MCUs. */
  function loadPixels(top: number): void {
    const band = simd.bytes(pixels, mcu.height * stride);
    const rows = Math.min(mcu.height, image.height - top);
    const source = { bytes: image.data, start: top * rowBytes, stride: rowBytes };
    copyRows(source, { bytes: band, start: 0, stride }, rowBytes, rows);
    for (let end = stride; end <= rows * stride; end += stride)
      for (let at = end - stride + rowBytes; at < end; at++) band[at] = band[at - channels];
    if (rows < mcu.height)
      band.fill(band.subarray((rows - 1) * stride, rows * stride), rows * stride);
  }

  function splitComponents(): void {
    if (channels === 1) return kernels.jpegCenterGray(pixels, 8 * width, samplesAt(0, 0));
    if (mcu.width === 8)
      return kernels.jpegSplitRgb(
        pixels,
        8 * width,
        samplesAt(0, 0),
        samplesAt(1, 0),
        samplesAt(2, 0),
      );
    const { down } = planes[0];
    for (let row = 0; row < 8; row++) {
      const [upper, lower] = [row * down, (row + 1) * down - 1];
      kernels.jpegSplitRgbHalved(
        pixels + upper * stride,
        pixels + lower * stride,
        width,
        samplesAt(0, upper),
        samplesAt(0, lower),
        samplesAt(1, row),
        samplesAt(2, row),
      );
    }
  }

  return (mcuRow) => {
    loadPixels(mcuRow * mcu.height);
    splitComponents();
    planes.forEach(({ stride, columns, down, scales }, index) => {
      for (let y = 0; y < down; y++) {
        const blocks = coefficients.at(index, 0, mcuRow * down + y);
        kernels.jpegForwardDct(samplesAt(index, 8 * y), stride, columns, basis, scales, blocks);
      }
    });
  };
}
