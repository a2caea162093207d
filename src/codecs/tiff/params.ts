import { choice } from '../../params';

const COMPRESSION_NAMES = ['none', 'packbits', 'lzw', 'deflate', 'group4'] as const;
export type CompressionName = (typeof COMPRESSION_NAMES)[number];

export const tiffParams = {
  tiffCompression: choice(COMPRESSION_NAMES, {
    optional: true,
    label: 'Compression',
    placeholder: 'group4 for bilevel, else lzw',
    help: 'All of these keep every pixel. `deflate` gives smaller files than `lzw`, and takes longer. `group4` works only for black-and-white (bilevel) images.',
  }),
};
