import { choice, integer } from '../../params';

export const palmParams = {
  palmCompression: choice(['none', 'rle', 'scanline'], {
    default: 'scanline',
    label: 'Compression',
    help: '`scanline` stores only what differs from the row above. `rle` shortens runs of equal bytes. Both keep every pixel.',
  }),
  transparencyIndex: integer({
    min: 0,
    max: 255,
    optional: true,
    advanced: true,
    placeholder: "by the image's alpha",
    help: 'The palette entry or gray level to mark as transparent. It replaces the transparency of the image. It has no effect on an RGB image.',
  }),
};
