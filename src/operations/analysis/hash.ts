import { defineOperation } from '../../define/operation';
import { parameterError } from '../../errors';
import { flatten } from '../../image/alpha';
import { narrow, toGray } from '../../image/convert';
import type { PixelImage } from '../../image/pixel-image';
import { text } from '../../params';
import { resample } from '../geometry/resample';
import { HASHED_SIDE, hashDistance, perceptualHash, readHash } from './internal/perceptual-hash';

export interface Hash {
  /** 16 hexadecimal digits. */
  hash: string;
  /** How many of the 64 bits differ from the other hash, if there is one. */
  distance?: number;
}

const SQUARE = { width: HASHED_SIDE, height: HASHED_SIDE };
const WHITE = [255, 255, 255, 255] as const;

export const hash = defineOperation({
  id: 'hash',
  summary: 'Gives a short fingerprint of the picture, to find repeated frames and similar images.',
  gives: '`{hash, distance}`. `distance` is there only with `other`.',
  analysis: true,
  hasNoNode: true,
  params: { other: text({ optional: true, help: 'The hash to compare with.' }) },
  needs: () => ({
    leastSize: { width: 4 * HASHED_SIDE, height: 4 * HASHED_SIDE },
    isLumaEnough: true,
  }),
  apply(image: PixelImage, { other }, { excerpt }): Hash {
    const otherHash = readHash(other);
    if (other !== undefined && !otherHash)
      throw parameterError('other', 'a hash of 16 hexadecimal digits', other);
    const square = resample(toGray(flatten(image, WHITE)), SQUARE, { excerpt });
    const own = perceptualHash(narrow(square).data);
    return { hash: own, ...(otherHash && { distance: hashDistance(own, otherHash) }) };
  },
});
