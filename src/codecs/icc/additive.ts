// Matrix profiles: a pixel's light is the sum of one table entry for each of its samples.
import type { Samples } from '../../image/pixel-image';
import { mapInBands } from '../../kernels/bands';
import { toSrgb } from '../shared/srgb';
import type { Stage } from './grid';
import { through } from './stages';

/** Full light in the tables. One step is a fifth of a level where the sRGB curve is steepest. */
const FULL_LIGHT = 16383;
/** The sums have these further bits. */
const FRACTION_BITS = 8;
/** So that three entries cannot overflow. */
const MOST_LIGHT = 64;
/** Red, green, blue and a gap, which makes an entry one vector. */
const ENTRY_VALUES = 4;

/** For each channel and each of its `levels`: the light that it adds. The first holds black's too. */
function lightOfChannels(toLight: Stage, levels: number): Float32Array {
  const black = through(toLight, [0, 0, 0]);
  const table = new Float32Array(3 * levels * ENTRY_VALUES);
  const color = new Float64Array(4);
  for (let channel = 0, at = 0; channel < 3; channel++) {
    for (let level = 0; level < levels; level++, at += ENTRY_VALUES) {
      color.fill(0)[channel] = level / (levels - 1);
      toLight(color);
      for (let c = 0; c < 3; c++) table[at + c] = channel === 0 ? color[c] : color[c] - black[c];
    }
  }
  return table;
}

/** Converts interleaved RGB in place. */
export type RgbConverter = (samples: Samples) => void;

export function byteConverter(toLight: Stage): RgbConverter {
  const half = 1 << (FRACTION_BITS - 1);
  const lights = Int32Array.from(lightOfChannels(toLight, 256), (light, i) => {
    const bounded = Math.max(-MOST_LIGHT, Math.min(light, MOST_LIGHT));
    const rounding = i < 256 * ENTRY_VALUES ? half : 0;
    return Math.round(bounded * (FULL_LIGHT << FRACTION_BITS)) + rounding;
  });
  const levels = new Uint8Array(FULL_LIGHT + 1).map((_, light) => toSrgb(light / FULL_LIGHT, 255));
  return (samples) => {
    const isDone = mapInBands(samples, samples, samples.length / 3, (simd) => {
      const [lightsAt, levelsAt] = [simd.put(lights), simd.put(levels)];
      return (from, to, pixels) => simd.kernels.addLights(from, to, pixels, lightsAt, levelsAt);
    });
    if (isDone) return;
    for (let i = 0; i < samples.length; i += 3) {
      const red = ENTRY_VALUES * samples[i];
      const green = ENTRY_VALUES * (256 + samples[i + 1]);
      const blue = ENTRY_VALUES * (512 + samples[i + 2]);
      for (let c = 0; c < 3; c++) {
        const light = (lights[red + c] + lights[green + c] + lights[blue + c]) >> FRACTION_BITS;
        samples[i + c] = levels[light < 0 ? 0 : light > FULL_LIGHT ? FULL_LIGHT : light];
      }
    }
  };
}

export function wordConverter(toLight: Stage): RgbConverter {
  const lights = lightOfChannels(toLight, 65536);
  return (samples) => {
    for (let i = 0; i < samples.length; i += 3) {
      const red = ENTRY_VALUES * samples[i];
      const green = ENTRY_VALUES * (65536 + samples[i + 1]);
      const blue = ENTRY_VALUES * (131072 + samples[i + 2]);
      for (let c = 0; c < 3; c++)
        samples[i + c] = toSrgb(lights[red + c] + lights[green + c] + lights[blue + c], 65535);
    }
  };
}
