import { roundSample, type Samples, type Size } from '../../image/pixel-image';
import { damaged } from '../codec';
import type { Page } from './page';
import { Photometric } from './tags';

/** The pixels that share one Cb and Cr, if more than one do. */
export function subsamplingOf(page: Page): Size | undefined {
  if (page.photometric !== Photometric.yCbCr || page.colorSamples !== 3) return undefined;
  const [width, height] = page.directory.numbers('yCbCrSubSampling', [2, 2]);
  if (![width, height].every((side) => [1, 2, 4].includes(side)))
    throw damaged('TIFF', `its chroma subsampling is ${width}×${height}`);
  return width * height === 1 ? undefined : { width, height };
}

/** A unit is the luma of its pixels, row by row, then Cb and Cr. */
export function unitBytes(unit: Size, width: number, rows: number): number {
  const units = Math.ceil(width / unit.width) * Math.ceil(rows / unit.height);
  return units * (unit.width * unit.height + 2);
}

/** Gives every pixel its own Y, Cb and Cr. */
export function expandUnits(raw: Buffer, unit: Size, width: number, rows: number): Samples {
  const samples = new Uint8Array(3 * width * rows);
  const lumas = unit.width * unit.height;
  const unitRowBytes = unitBytes(unit, width, 1);
  for (let y = 0, to = 0; y < rows; y++) {
    const rowStart = Math.floor(y / unit.height) * unitRowBytes;
    const firstLuma = (y % unit.height) * unit.width;
    for (let x = 0; x < width; x++) {
      const start = rowStart + Math.floor(x / unit.width) * (lumas + 2);
      samples[to++] = raw[start + firstLuma + (x % unit.width)];
      samples[to++] = raw[start + lumas];
      samples[to++] = raw[start + lumas + 1];
    }
  }
  return samples;
}

/** TIFF 6.0, sections 20 and 21, in place. */
export function yCbCrToRgb(samples: Samples, { directory }: Page, max: number): void {
  const [red, green, blue] = directory.numbers('yCbCrCoefficients', [0.299, 0.587, 0.114]);
  const half = (max + 1) / 2;
  const fullRange = [0, max, half, max, half, max];
  const [black, white, cbZero, cbTop, crZero, crTop] = directory.numbers(
    'referenceBlackWhite',
    fullRange,
  );
  const yScale = max / (white - black);
  const cbScale = ((half - 1) / (cbTop - cbZero)) * (2 - 2 * blue);
  const crScale = ((half - 1) / (crTop - crZero)) * (2 - 2 * red);
  for (let i = 0; i < samples.length; i += 3) {
    const y = (samples[i] - black) * yScale;
    const b = y + (samples[i + 1] - cbZero) * cbScale;
    const r = y + (samples[i + 2] - crZero) * crScale;
    samples[i] = roundSample(r, max);
    samples[i + 1] = roundSample((y - red * r - blue * b) / green, max);
    samples[i + 2] = roundSample(b, max);
  }
}
