// Signed, floating-point and very deep samples. They are read as numbers, and then fitted to the image.
import type { Samples } from '../../image/pixel-image';
import { rangeOf, stretchToSamples, type SampleRange } from '../../image/sample-range';
import type { Page } from './page';
import { Photometric, SampleFormat } from './tags';

export type Measurements = Float32Array | Float64Array;

/** In other colour spaces, a sample's distance from the middle of its range has a meaning. */
const STRETCHED_COLORS: readonly number[] = [
  Photometric.minIsWhite,
  Photometric.minIsBlack,
  Photometric.rgb,
];

/** Maps mark a place with no value by the lowest or highest 32-bit float, if no tag names another. */
const LARGEST_MEASUREMENT = 3.4e38;

/** Of the range that a file states. Some writers state that of all floats. */
const LEAST_FILLED_SHARE = 1 / 8;

export function isMeasured({ sampleFormat, bits, photometric }: Page): boolean {
  if (photometric === Photometric.palette || bits === 1) return false;
  if (sampleFormat === SampleFormat.float || (bits > 16 && bits % 8 === 0)) return true;
  // Lab's a* and b* are signed in every file.
  return sampleFormat === SampleFormat.signed && photometric !== Photometric.cieLab;
}

/** The smaller kind of array that holds this page's values exactly enough. */
export function arrayTypeOf({
  sampleFormat,
  bits,
}: Page): Float32ArrayConstructor | Float64ArrayConstructor {
  return bits <= (sampleFormat === SampleFormat.float ? 32 : 24) ? Float32Array : Float64Array;
}

/** What the type of sample spans. */
function fullRange({ sampleFormat, bits }: Page): SampleRange {
  if (sampleFormat === SampleFormat.float) return { min: 0, max: 1 };
  const min = sampleFormat === SampleFormat.signed ? -(2 ** (bits - 1)) : 0;
  return { min, max: min + 2 ** bits - 1 };
}

function clearMissing(values: Measurements, page: Page): void {
  const named = parseFloat(page.directory.bytes('noData').toString('latin1', 0, 64));
  const missing = values instanceof Float32Array ? Math.fround(named) : named;
  for (let i = 0; i < values.length; i++)
    if (values[i] === missing || Math.abs(values[i]) > LARGEST_MEASUREMENT) values[i] = NaN;
}

/** The range that the file implies, if it shows the values well. If not, the values' own. */
function chooseRange(values: Measurements, page: Page): SampleRange {
  const [own, full] = [rangeOf(values), fullRange(page)];
  const liesIn = ({ min, max }: SampleRange): boolean => own.min >= min && own.max <= max;
  if (page.sampleFormat === SampleFormat.signed) return own;
  // Counts that use only the low bits would all be black.
  if (page.sampleFormat !== SampleFormat.float) return own.max < full.max / 256 ? own : full;
  const stated = {
    min: page.directory.number('sMinSampleValue') ?? 0,
    max: page.directory.number('sMaxSampleValue') ?? 1,
  };
  if (liesIn(full)) return full;
  const isFilled = own.max - own.min >= LEAST_FILLED_SHARE * (stated.max - stated.min);
  return liesIn(stated) && isFilled ? stated : own;
}

function toSamples(values: Measurements, range: SampleRange, { bits }: Page): Samples {
  const samples = stretchToSamples(values, range);
  return bits > 8 ? samples : new Uint8Array(samples.length).map((_, i) => samples[i] / 257 + 0.5);
}

/** The samples fill the range of the image's type. */
export function fitMeasurements(
  { colors, alpha }: { colors: Measurements; alpha?: Measurements },
  page: Page,
): { colors: Samples; alpha?: Samples; range: SampleRange } {
  const isStretched = STRETCHED_COLORS.includes(page.photometric);
  if (isStretched) clearMissing(colors, page);
  const range = isStretched ? chooseRange(colors, page) : fullRange(page);
  return {
    colors: toSamples(colors, range, page),
    alpha: alpha && toSamples(alpha, fullRange(page), page),
    range,
  };
}
