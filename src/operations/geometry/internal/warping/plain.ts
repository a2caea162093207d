import {
  alphaOf,
  bytesPerSample,
  channelCount,
  samplesOf,
  type PixelImage,
} from '../../../../image/pixel-image';
import { STEPS, type Row } from './projection';

/** Adding it and taking it away rounds a double as the kernel does. */
const ROUNDER = 2 ** 52;

/** Samples row `y` of the result, at any depth. Colour counts by its alpha. */
export function warpRowPlain(image: PixelImage, row: Row, result: PixelImage, y: number): void {
  const [u0, du, v0, dv, w0, dw, maxU, maxV] = row;
  const [source, target] = [samplesOf(image), samplesOf(result)];
  const [alpha, targetAlpha] = [alphaOf(image), alphaOf(result)];
  const channels = channelCount(image);
  const step = 1 / STEPS[bytesPerSample(image)];
  const { width } = image;
  for (let x = 0, o = y * result.width; x < result.width; x++, o++) {
    const scale = 1 / (w0 + x * dw);
    const exactU = (u0 + x * du) * scale;
    const exactV = (v0 + x * dv) * scale;
    const u = ((exactU < 0 ? 0 : exactU > maxU ? maxU : exactU) + ROUNDER - ROUNDER) * step;
    const v = ((exactV < 0 ? 0 : exactV > maxV ? maxV : exactV) + ROUNDER - ROUNDER) * step;
    const right = u - (u | 0);
    const down = v - (v | 0);
    // The four pixels around the position, in reading order, and their weights.
    const a = (v | 0) * width + (u | 0);
    const b = right > 0 ? a + 1 : a;
    const c = down > 0 ? a + width : a;
    const d = c + b - a;
    let weightA = (1 - right) * (1 - down);
    let weightB = right * (1 - down);
    let weightC = (1 - right) * down;
    let weightD = right * down;
    let gain = 1;
    if (alpha && targetAlpha) {
      weightA *= alpha[a];
      weightB *= alpha[b];
      weightC *= alpha[c];
      weightD *= alpha[d];
      const coverage = weightA + weightB + weightC + weightD;
      targetAlpha[o] = (coverage + 0.5) | 0;
      gain = coverage >= 0.5 ? 1 / coverage : 0;
    }
    for (let k = 0; k < channels; k++) {
      const upper = weightA * source[a * channels + k] + weightB * source[b * channels + k];
      const lower = weightC * source[c * channels + k] + weightD * source[d * channels + k];
      target[o * channels + k] = ((upper + lower) * gain + 0.5) | 0;
    }
  }
}
