// The parameters that formats share.
import { boolean, choice, color, integer, number, texts } from '../params';

const cropped = { optional: true, unit: 'px', advanced: true } as const;

export const cropParams = {
  cropLeft: integer({
    ...cropped,
    min: 0,
    placeholder: '0',
    help: 'To load or save only a part of the picture: the left edge of that part.',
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

export const sizeLimitParams = {
  maxWidth: integer({
    ...bound,
    help: 'A wider picture is scaled down to this width, and keeps its proportions. A JPEG file is scaled while it loads, which is faster than a resize node.',
  }),
  maxHeight: integer({
    ...bound,
    help: 'A taller picture is scaled down to this height, and keeps its proportions.',
  }),
};

/** These apply on loading and on saving. */
export const twoWayParams = {
  ...sizeLimitParams,
  keepExif: boolean({
    default: false,
    advanced: true,
    label: 'Keep Exif',
    help: 'Keeps the date, camera and position of a file that comes into this node. They travel with the image, and are written when it is saved as JPEG, PNG, WebP, TIFF or PSD. Leave this off for pictures that you publish, because the position shows where you were.',
  }),
};

export const loadParams = {
  ...twoWayParams,
  autoOrient: boolean({
    default: true,
    advanced: true,
    label: 'Turn upright',
    help: 'Turns the picture upright, using the orientation that the camera or scanner saved in the file.',
  }),
  colorProfile: choice(['convert', 'ignore'], {
    default: 'convert',
    advanced: true,
    label: 'Colour profile',
    help: '`convert` uses the colour profile in the file to convert the colours to sRGB, so that they look right in every later step. `ignore` gives the stored values, which suits measurements.',
  }),
  squarePixels: boolean({
    default: false,
    advanced: true,
    help: 'Stretches a picture whose pixels are not square, such as a fax, to its true proportions.',
  }),
  imageIndex: integer({
    min: 0,
    default: 0,
    advanced: true,
    label: 'Page or frame',
    help: 'Which image to load from a file that holds several. The first is 0.',
  }),
  truncated: choice(['error', 'keep'], {
    default: 'error',
    advanced: true,
    label: 'If cut short',
    help: 'What to do with a JPEG or PNG file whose end is missing. `keep` loads the part that is there, and sets `msg.imageInfo.truncated`.',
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
  ...twoWayParams,
  comments: texts({
    optional: true,
    advanced: true,
    placeholder: "the image's own",
    help: 'Texts to save in the file, if the format has a place for them.',
  }),
  dpiX: number({
    ...resolution,
    label: 'Dpi across',
    help: 'The horizontal resolution. It is saved if the format has a place for it.',
  }),
  dpiY: number({ ...resolution, label: 'Dpi down', help: 'The vertical resolution.' }),
};

/** For the `saveParams` of a format that cannot hold every alpha. */
export const background = color({
  default: '#ffffff',
  advanced: true,
  help: 'The colour that replaces transparent areas if the format cannot store them.',
});

/** For the `saveParams` of a lossy format. */
export const quality = integer({
  min: 1,
  max: 100,
  default: 80,
  help: 'Higher values give better quality and larger files.',
});
