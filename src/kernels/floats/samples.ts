import {
  bytesPerSample,
  channelCount,
  maxSample,
  roundSample,
  samplesOf,
  type PixelImage,
} from '../../image/pixel-image';
import type { FloatSpace } from './space';

export interface Conversion {
  toFloat(sample: number): number;
  /** The result is then rounded and clamped. */
  toSample(value: number): number;
}

/** Moves rows of gray or RGB images of one shape to and from planes of floats, `planeStep` apart. */
export class SampleRows {
  private readonly staging: number;

  /** Without a `conversion`, floats are on the samples' own scale. */
  constructor(
    private readonly space: FloatSpace,
    width: number,
    private readonly planeStep = 0,
    private readonly conversion?: Conversion,
  ) {
    this.staging = 4 * space.reserve(width);
  }

  /** May write three floats past the end of each plane's row. */
  load(image: PixelImage, y: number, target: number): void {
    const { floats, simd } = this.space;
    const { planeStep, conversion, staging } = this;
    const [channels, { width }] = [channelCount(image), image];
    const row = samplesOf(image).subarray(y * width * channels, (y + 1) * width * channels);
    if (simd && !conversion && bytesPerSample(image) === 1) {
      simd.write(staging, row);
      simd.kernels[channels === 3 ? 'rgbToFloats' : 'grayToFloats'](
        staging,
        target,
        width,
        planeStep,
      );
      return;
    }
    for (let c = 0; c < channels; c++, target += planeStep) {
      for (let x = 0, i = c; x < width; x++, i += channels)
        floats[target + x] = conversion ? conversion.toFloat(row[i]) : row[i];
    }
  }

  store(source: number, image: PixelImage, y: number): void {
    const { floats, simd } = this.space;
    const { planeStep, conversion, staging } = this;
    const [channels, max, { width }] = [channelCount(image), maxSample(image), image];
    const row = samplesOf(image).subarray(y * width * channels, (y + 1) * width * channels);
    if (simd && !conversion && bytesPerSample(image) === 1) {
      simd.kernels[channels === 3 ? 'floatsToRgb' : 'floatsToGray'](
        source,
        staging,
        width,
        planeStep,
      );
      simd.read(staging, row);
      return;
    }
    for (let c = 0; c < channels; c++, source += planeStep) {
      for (let x = 0, i = c; x < width; x++, i += channels) {
        const value = floats[source + x];
        row[i] = roundSample(conversion ? conversion.toSample(value) : value, max);
      }
    }
  }
}
