// Checks the facts that a message's image carries beside its pixels.
import { describe, PixelwireError } from '../errors';
import { toBuffer } from './bytes';
import type { Metadata } from './types';

const isPositive = (value: unknown): value is number =>
  typeof value === 'number' && value > 0 && value < Infinity;

const isAmount = (value: unknown): value is number => value === 0 || isPositive(value);

/** For each fact: what it must be, and a reader that gives undefined for anything else. */
const READERS: { [K in keyof Metadata]-?: [string, (value: unknown) => Metadata[K]] } = {
  dpi: [
    '{x, y} with numbers above 0',
    (value) => {
      const { x, y } = value as Record<string, unknown>;
      return isPositive(x) && isPositive(y) && x + y < Infinity ? { x, y } : undefined;
    },
  ],
  comments: [
    'a list of texts',
    (value) =>
      Array.isArray(value) && value.findIndex((comment) => typeof comment !== 'string') < 0
        ? [...value]
        : undefined,
  ],
  exif: ['a Buffer', toBuffer],
  frameDelay: ['a number of milliseconds from 0', (value) => (isAmount(value) ? value : undefined)],
  loopCount: [
    'a whole number from 0',
    (value) => (isAmount(value) && Number.isInteger(value) ? value : undefined),
  ],
};

export function readMetadata(fields: Record<string, unknown>): Metadata {
  const metadata: Record<string, unknown> = {};
  for (const [key, [expected, read]] of Object.entries(READERS)) {
    const value = fields[key];
    if (value === undefined || value === null) continue;
    metadata[key] = read(value);
    if (metadata[key] === undefined) {
      throw new PixelwireError(
        'PW_INPUT',
        `an image's ${key} must be ${expected}, got ${describe(value)}`,
      );
    }
  }
  return metadata;
}
