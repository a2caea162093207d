// Colour profiles are applied by our own code, so that every device gives the same pixels.
import { isDeepStrictEqual } from 'node:util';
import { copyBytes } from '../../image/copy';
import type { StoredProfile } from '../codec';
import { modelOfCodePoints, nameOfCodePoints } from './code-points';
import { Conversion } from './conversion';
import { isSrgb, readModel, type ColorModel } from './model';
import { damagedProfile, nameOf, ProfileProblem, readProfile } from './profile';

export interface OpenedProfile {
  name?: string;
  /** Why it cannot be applied. */
  problem?: string;
  /** Of the samples that it describes. */
  channels?: number;
  /** None if there is a problem, or if the samples are sRGB already. */
  conversion?: Conversion;
}

/** A camera sends the same profile with every frame. */
const KEPT_PROFILES = 4;
const kept: { stored: StoredProfile; opened: OpenedProfile }[] = [];

function open(stored: StoredProfile): OpenedProfile {
  if ('problem' in stored) return stored;
  let name: string | undefined;
  try {
    let model: ColorModel;
    if ('primaries' in stored) {
      name = nameOfCodePoints(stored);
      model = modelOfCodePoints(stored);
    } else {
      const profile = readProfile(stored);
      name = nameOf(profile);
      model = readModel(profile);
    }
    const conversion = isSrgb(model) ? undefined : new Conversion(model);
    return { name, channels: model.channels, conversion };
  } catch (error) {
    if (error instanceof ProfileProblem) return { name, problem: error.message };
    // A Buffer reports a read past its end in this way.
    if ((error as Error).name === 'RangeError') return { name, problem: damagedProfile().message };
    throw error;
  }
}

export function openProfile(given: StoredProfile): OpenedProfile {
  const known = kept.find(({ stored }) => isDeepStrictEqual(stored, given));
  if (known) return known.opened;
  // The file's bytes may lie in memory that the next job overwrites.
  const stored = Buffer.isBuffer(given) ? copyBytes(given) : given;
  const opened = open(stored);
  if (kept.unshift({ stored, opened }) > KEPT_PROFILES) kept.pop();
  return opened;
}
