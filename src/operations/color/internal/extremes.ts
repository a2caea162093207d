import { channelCount, samplesOf, type PixelImage, type Samples } from '../../../image/pixel-image';
import { withSimd } from '../../../kernels/simd';

export interface Extremes {
  lowest: number;
  highest: number;
}

/** Three channels line up with the vectors again after this many bytes. */
const RUN_BYTES = 48;
const BAND_BYTES = 512 * RUN_BYTES;

/**
 * A few dozen pixels that have the same extremes as all of them: a run of minimums, a run of maximums,
 * and the samples after the last whole run.
 */
function condense(samples: Samples): Samples {
  if (samples.BYTES_PER_ELEMENT === 2 || samples.length < RUN_BYTES) return samples;
  const whole = samples.length - (samples.length % RUN_BYTES);
  const firstRun = samples.subarray(0, RUN_BYTES);
  const condensed = Uint8Array.of(...firstRun, ...firstRun, ...samples.subarray(whole));
  const done = withSimd((simd) => {
    const [extremes, band] = [simd.put(condensed), simd.reserve(BAND_BYTES)];
    for (let start = 0; start < whole; start += BAND_BYTES) {
      const part = samples.subarray(start, Math.min(start + BAND_BYTES, whole));
      simd.write(band, part);
      simd.kernels.foldExtremes(band, part.length, extremes);
    }
    simd.read(extremes, condensed);
  });
  return done ? condensed : samples;
}

/** The lowest and the highest sample in each channel of a gray or RGB image. */
export function findExtremes(image: PixelImage): Extremes[] {
  const samples = condense(samplesOf(image));
  const channels = channelCount(image);
  return Array.from({ length: channels }, (_, channel) => {
    let lowest = samples[channel];
    let highest = lowest;
    for (let i = channel; i < samples.length; i += channels) {
      if (samples[i] < lowest) lowest = samples[i];
      if (samples[i] > highest) highest = samples[i];
    }
    return { lowest, highest };
  });
}
