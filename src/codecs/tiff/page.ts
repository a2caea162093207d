// What a directory says of how its pixels are stored.
import { directType, type ImageType, type Shape } from '../../image/pixel-image';
import { damaged, unsupported } from '../codec';
import type { Directory } from './directory';
import {
  Compression,
  ExtraSample,
  Photometric,
  PlanarConfiguration,
  SampleFormat,
  type TagName,
} from './tags';

export interface Page extends Shape {
  directory: Directory;
  compression: number;
  photometric: number;
  /** Of every sample. */
  bits: number;
  sampleFormat: number;
  samplesPerPixel: number;
  /** The first samples of a pixel, which give its colour. */
  colorSamples: number;
  /** `index` counts among all the samples of a pixel. */
  alpha?: { index: number; isAssociated: boolean };
  /** Each sample has strips or tiles of its own. */
  isPlanar: boolean;
}

/** Above the bands of any hyperspectral camera. */
const MAX_SAMPLES = 1024;
const CMYK_INKS = 1;

const COLOR_SAMPLES: Record<number, number | undefined> = {
  [Photometric.minIsWhite]: 1,
  [Photometric.minIsBlack]: 1,
  [Photometric.rgb]: 3,
  [Photometric.palette]: 1,
  [Photometric.mask]: 1,
  [Photometric.separated]: 4,
  [Photometric.yCbCr]: 3,
  [Photometric.cieLab]: 3,
  [Photometric.iccLab]: 3,
  [Photometric.logL]: 1,
  [Photometric.logLuv]: 3,
};

const OTHER_COLORS: Record<number, string | undefined> = {
  10: 'ITU Lab colour',
  32803: 'raw sensor data',
  34892: 'linear raw data',
};

export const FAX_COMPRESSIONS: readonly number[] = [
  Compression.modifiedHuffman,
  Compression.wordAlignedHuffman,
  Compression.group3,
  Compression.group4,
];

export function isLogarithmic({ photometric }: Pick<Page, 'photometric'>): boolean {
  return photometric === Photometric.logL || photometric === Photometric.logLuv;
}

function sameForAllSamples(directory: Directory, name: TagName, samples: number): number {
  const first = directory.integer(name, 1);
  for (let index = 1; index < Math.min(samples, directory.count(name)); index++) {
    if (directory.number(name, index) !== first)
      throw unsupported(`TIFF whose channels differ in ${name}`);
  }
  return first;
}

function readPhotometric(directory: Directory, compression: number, samples: number): number {
  if (directory.count('photometric') > 0) return directory.integer('photometric');
  if (FAX_COMPRESSIONS.includes(compression)) return Photometric.minIsWhite;
  if (samples >= 3) return Photometric.rgb;
  return directory.count('colorMap') > 0 ? Photometric.palette : Photometric.minIsBlack;
}

function countColorSamples(directory: Directory, photometric: number, samples: number): number {
  const wanted = COLOR_SAMPLES[photometric];
  if (!wanted) {
    const name = OTHER_COLORS[photometric] ?? `photometric interpretation ${photometric}`;
    throw unsupported(`TIFF with ${name}`);
  }
  if (photometric === Photometric.separated) {
    if (samples < 4 || directory.integer('inkSet', CMYK_INKS) !== CMYK_INKS)
      throw unsupported('TIFF with inks other than CMYK');
  }
  // Lab and YCbCr may hold their lightness alone.
  if (wanted === 3 && samples < 3 && photometric !== Photometric.logLuv) return 1;
  if (samples < wanted) throw damaged('TIFF', `it has ${samples} samples a pixel, not ${wanted}`);
  return wanted;
}

function findAlpha(directory: Directory, colorSamples: number, samples: number): Page['alpha'] {
  const extras = samples - colorSamples;
  // Some programs write RGBA without saying what the fourth sample is.
  if (extras === 1 && directory.count('extraSamples') === 0)
    return { index: colorSamples, isAssociated: false };
  for (let extra = 0; extra < extras; extra++) {
    const meaning = directory.number('extraSamples', extra);
    const isAssociated = meaning === ExtraSample.associatedAlpha;
    if (isAssociated || meaning === ExtraSample.straightAlpha)
      return { index: colorSamples + extra, isAssociated };
  }
  return undefined;
}

function imageType({ photometric, bits, colorSamples }: Omit<Page, keyof Shape>): ImageType {
  if (photometric === Photometric.palette) return bits > 8 ? 'rgb48' : 'paletted8';
  if (colorSamples === 1 && bits === 1) return 'bilevel';
  return directType(colorSamples, bits > 8 ? 2 : 1);
}

export function readPage(directory: Directory): Page {
  const compression = directory.integer('compression', Compression.none);
  const samplesPerPixel = directory.integer('samplesPerPixel', 1);
  if (samplesPerPixel > MAX_SAMPLES)
    throw unsupported(`TIFF with ${samplesPerPixel} samples a pixel`);
  const photometric = readPhotometric(directory, compression, samplesPerPixel);
  const colorSamples = countColorSamples(directory, photometric, samplesPerPixel);
  // The tags of a logarithmic file describe what its writer was given, and not what is stored.
  const isToneMapped = isLogarithmic({ photometric });
  const storage = {
    directory,
    compression,
    photometric,
    bits: isToneMapped ? 8 : sameForAllSamples(directory, 'bitsPerSample', samplesPerPixel),
    sampleFormat: isToneMapped
      ? SampleFormat.unsigned
      : sameForAllSamples(directory, 'sampleFormat', samplesPerPixel),
    samplesPerPixel,
    colorSamples,
    alpha: findAlpha(directory, colorSamples, samplesPerPixel),
    isPlanar:
      samplesPerPixel > 1 &&
      directory.integer('planarConfiguration', PlanarConfiguration.interleaved) ===
        PlanarConfiguration.planar,
  };
  const [width, height] = [directory.integer('imageWidth'), directory.integer('imageLength')];
  return { ...storage, width, height, type: imageType(storage) };
}
