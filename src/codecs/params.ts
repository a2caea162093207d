// The parameters that formats share.
import { boolean, choice, color, integer, number, texts } from '../params';

const cropped = { optional: true, unit: 'px', advanced: true } as const;

export const cropParams = {
  cropLeft: integer({
    ...cropped,
    min: 0,
    placeholder: '0',
    help: 'The left edge of the only part to load or save.',
  }),
  cropTop: integer({ ...cropped, min: 0, placeholder: '0', help: 'The top edge of that part.' }),
  cropWidth: integer({
    ...cropped,
    min: 1,
    placeholder: 'to the edge',
    help: 'The width of that part.',
  }),
  cropHeight: integer({
    ...cropped,
    min: 1,
    placeholder: 'to the edge',
    help: 'The height of that part.',
  }),
};

const bound = { min: 1, optional: true, unit: 'px', placeholder: 'any' } as const;

export const loadParams = {
  maxWidth: integer({
    ...bound,
    help: 'Loads scaled down to at most this width. JPEG does it while decoding, which is faster than a resample node.',
  }),
  maxHeight: integer({ ...bound, help: 'Loads scaled down to at most this height.' }),
  autoOrient: boolean({
    default: true,
    advanced: true,
    help: 'Turns the picture upright as its Exif or TIFF orientation says.',
  }),
  imageIndex: integer({
    min: 0,
    default: 0,
    advanced: true,
    help: 'The page, frame or rendition, from 0.',
  }),
  truncated: choice(['error', 'keep'], {
    default: 'error',
    advanced: true,
    help: '`keep` gives what there is of a JPEG or PNG that is cut short, and sets `msg.imageInfo.truncated`.',
  }),
};

const resolution = {
  above: 0,
  max: 1e6,
  optional: true,
  unit: 'dpi',
  advanced: true,
  placeholder: "the image's own",
} as const;

export const saveParams = {
  comments: texts({
    optional: true,
    advanced: true,
    placeholder: "the image's own",
    help: 'Saved where the format has a place for them.',
  }),
  dpiX: number({
    ...resolution,
    label: 'Dpi across',
    help: 'The horizontal resolution, saved where the format has a place for it.',
  }),
  dpiY: number({ ...resolution, label: 'Dpi down', help: 'The vertical resolution.' }),
};

/** For the `saveParams` of a format that cannot hold every alpha. */
export const background = color({
  default: '#ffffff',
  advanced: true,
  help: 'Shows through transparent pixels where the format has no alpha.',
});

/** For the `saveParams` of a lossy format. */
export const quality = integer({
  min: 1,
  max: 100,
  default: 80,
  help: 'Higher is truer and larger.',
});
