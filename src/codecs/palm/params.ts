import { choice, integer } from '../../params';

export const palmParams = {
  palmCompression: choice(['none', 'rle', 'scanline'], {
    default: 'scanline',
    label: 'Compression',
    help: '`scanline` stores what differs from the row above, and `rle` runs of equal bytes. Both lose nothing.',
  }),
  transparencyIndex: integer({
    min: 0,
    max: 255,
    optional: true,
    advanced: true,
    placeholder: "by the image's alpha",
    help: 'The palette entry or gray level to mark as transparent, in place of the alpha. True colour ignores it.',
  }),
};
