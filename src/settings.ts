import { totalmem } from 'node:os';
import { usableCores } from './cores';
import { parameterError } from './errors';
import {
  boolean,
  integer,
  number,
  parseParams,
  texts,
  type ParamInput,
  type ParamValues,
} from './params';

// Outside a container the constrained figure is 0, undefined or absurdly large.
const memory = Math.min(totalmem(), process.constrainedMemory() || Infinity);
const LONGEST_TIMER_SECONDS = 2_000_000;

const SETTINGS = {
  maxPixels: integer({ min: 1, default: 256_000_000, help: 'The largest picture or volume.' }),
  maxJobBytes: number({
    min: 1,
    default: Math.floor(memory / 2),
    help: 'Working memory of one job.',
  }),
  maxQueueBytes: number({
    min: 1,
    default: Math.min(2 ** 30, Math.floor(memory / 4)),
    help: 'All waiting messages together.',
  }),
  timeoutSeconds: number({
    above: 0,
    max: LONGEST_TIMER_SECONDS,
    default: 120,
    help: 'Time for one job.',
  }),
  // One more than the cores: the last worker is kept for a source of frames that has none.
  workers: integer({
    min: 1,
    max: 256,
    default: Math.min(usableCores(), 8) + 1,
    help: 'Worker threads.',
  }),
  sharp: boolean({
    default: process.env.PIXELWIRE_SHARP !== 'off',
    help: 'Use sharp where it loads.',
  }),
  simd: boolean({
    default: process.env.PIXELWIRE_SIMD !== 'off',
    help: 'Use WebAssembly SIMD where it runs.',
  }),
  fonts: texts({ default: [], help: 'Font files that every node can use.' }),
  tuneHeap: boolean({
    default: false,
    help: 'Space out garbage collections while large frames arrive.',
  }),
};

export type Settings = ParamValues<typeof SETTINGS>;

let current: Readonly<Settings> = Object.freeze(parseParams({ params: SETTINGS }, {}));

export function getSettings(): Readonly<Settings> {
  return current;
}

/** Replaces the process-wide settings. A key left out returns to its default. */
export function configure(settings: ParamInput<typeof SETTINGS> = {}): void {
  const unknown = Object.keys(settings).find((key) => !Object.hasOwn(SETTINGS, key));
  if (unknown)
    throw parameterError('a setting', `one of ${Object.keys(SETTINGS).join(', ')}`, unknown);
  current = Object.freeze(parseParams({ params: SETTINGS }, settings));
}
