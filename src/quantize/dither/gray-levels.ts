import type { ImageType } from '../../image/pixel-image';
import { levelValues } from '../palettes';

/** The type of a gray result of this many bits, and the sample that it holds for each level. */
export function grayLevels(bits: number): { type: ImageType; samples: Uint8Array } {
  return bits === 1
    ? { type: 'bilevel', samples: Uint8Array.of(0, 1) }
    : { type: 'gray8', samples: Uint8Array.from(levelValues(bits)) };
}
