import { choice, integer, text } from '../../params';

export const pngParams = {
  compressionLevel: integer({
    min: 0,
    max: 9,
    default: 6,
    help: 'Higher is smaller and slower; the pixels are the same. Up to 6 keeps up with a camera.',
  }),
  compressionStrategy: choice(['default', 'filtered', 'huffman-only'], {
    default: 'default',
    advanced: true,
    help: '`filtered` makes photographs a little smaller. `huffman-only` is the fastest, and poor for drawings.',
  }),
  idatSize: integer({
    min: 1,
    default: 32768,
    unit: 'bytes',
    label: 'IDAT size',
    advanced: true,
    help: 'The most compressed data in one chunk. Lower it for a reader with little memory.',
  }),
  modificationTime: text({
    optional: true,
    advanced: true,
    placeholder: 'none',
    help: 'A time to save in the file: a date such as `2026-01-31T12:00:00Z`, milliseconds since 1970, or `now`.',
  }),
};
