import { roundSample, type Samples } from '../../image/pixel-image';

/**
 * Gives back, in place, the straight colour of interleaved samples that were laid on a `matte` of one
 * value a channel. Premultiplied colour is colour laid on 0.
 */
export function removeMatte(colors: Samples, alpha: Samples, matte: readonly number[]): void {
  const max = colors.BYTES_PER_ELEMENT === 2 ? 65535 : 255;
  const channels = matte.length;
  for (let pixel = 0; pixel < alpha.length; pixel++) {
    if (alpha[pixel] === 0 || alpha[pixel] === max) continue;
    for (let c = 0, i = pixel * channels; c < channels; c++, i++)
      colors[i] = roundSample(matte[c] + ((colors[i] - matte[c]) * max) / alpha[pixel], max);
  }
}
