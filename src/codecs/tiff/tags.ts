// The numbers of TIFF 6.0, its technical notes and BigTIFF.

export const Tag = {
  newSubfileType: 254,
  imageWidth: 256,
  imageLength: 257,
  bitsPerSample: 258,
  compression: 259,
  photometric: 262,
  fillOrder: 266,
  imageDescription: 270,
  make: 271,
  model: 272,
  stripOffsets: 273,
  orientation: 274,
  samplesPerPixel: 277,
  rowsPerStrip: 278,
  stripByteCounts: 279,
  xResolution: 282,
  yResolution: 283,
  planarConfiguration: 284,
  t4Options: 292,
  t6Options: 293,
  resolutionUnit: 296,
  pageNumber: 297,
  software: 305,
  dateTime: 306,
  artist: 315,
  predictor: 317,
  colorMap: 320,
  tileWidth: 322,
  tileLength: 323,
  tileOffsets: 324,
  tileByteCounts: 325,
  subIfds: 330,
  inkSet: 332,
  extraSamples: 338,
  sampleFormat: 339,
  sMinSampleValue: 340,
  sMaxSampleValue: 341,
  jpegTables: 347,
  jpegInterchangeFormat: 513,
  jpegInterchangeFormatLength: 514,
  yCbCrCoefficients: 529,
  yCbCrSubSampling: 530,
  referenceBlackWhite: 532,
  copyright: 33432,
  exifIfd: 34665,
  iccProfile: 34675,
  gpsIfd: 34853,
  /** GDAL's mark for a missing value, as text. */
  noData: 42113,
  dngVersion: 50706,
} as const;

export type TagName = keyof typeof Tag;

export const FieldType = { ascii: 2, short: 3, long: 4, rational: 5, signedRational: 10 } as const;

export const Compression = {
  none: 1,
  modifiedHuffman: 2,
  group3: 3,
  group4: 4,
  lzw: 5,
  oldJpeg: 6,
  jpeg: 7,
  deflate: 8,
  wordAlignedHuffman: 32771,
  packbits: 32773,
  oldDeflate: 32946,
  sgiLog: 34676,
  sgiLog24: 34677,
} as const;

export const Photometric = {
  minIsWhite: 0,
  minIsBlack: 1,
  rgb: 2,
  palette: 3,
  mask: 4,
  separated: 5,
  yCbCr: 6,
  cieLab: 8,
  iccLab: 9,
  logL: 32844,
  logLuv: 32845,
} as const;

export const SampleFormat = { unsigned: 1, signed: 2, float: 3, unspecified: 4 } as const;
export const Predictor = { none: 1, horizontal: 2, float: 3 } as const;
export const ExtraSample = { associatedAlpha: 1, straightAlpha: 2 } as const;
export const PlanarConfiguration = { interleaved: 1, planar: 2 } as const;
export const FillOrder = { highBitFirst: 1, lowBitFirst: 2 } as const;

export const CLASSIC_VERSION = 42;
export const BIG_VERSION = 43;

/** As many as PageNumber can count. */
export const MAX_PAGES = 65535;
