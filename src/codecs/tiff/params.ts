import { choice } from '../../params';

const COMPRESSION_NAMES = ['none', 'packbits', 'lzw', 'deflate', 'group4'] as const;
export type CompressionName = (typeof COMPRESSION_NAMES)[number];

export const tiffParams = {
  tiffCompression: choice(COMPRESSION_NAMES, {
    optional: true,
    label: 'Compression',
    placeholder: 'group4 for bilevel, else lzw',
    help: 'None of them loses anything. `deflate` is smaller and slower than `lzw`; `group4` takes only bilevel images.',
  }),
};
