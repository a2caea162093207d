import { choice, integer, text } from '../../params';
import { background } from '../params';

export const pngParams = {
  compressionLevel: integer({
    min: 0,
    max: 9,
    default: 6,
    help: 'Higher values give smaller files and take longer. The pixels stay the same. Values up to 6 are fast enough for a camera.',
  }),
  bitDepth: choice(['auto', '1', '2', '4', '8', '16'], {
    default: 'auto',
    label: 'Bit depth',
    help: 'The bits for each sample. `auto` keeps the image as it is. `1`, `2` and `4` save 2, 4 or 16 levels of gray, as many e-paper displays need. Each pixel gets the nearest level, so dither a photograph first. A paletted image keeps its colours if they fit.',
  }),
  background: { ...background, shownWhen: { bitDepth: ['1', '2', '4'] } },
  compressionStrategy: choice(['default', 'filtered', 'huffman-only'], {
    default: 'default',
    advanced: true,
    help: '`filtered` makes photographs a little smaller. `huffman-only` is the fastest, but gives large files for drawings.',
  }),
  idatSize: integer({
    min: 1,
    default: 32768,
    unit: 'bytes',
    label: 'IDAT size',
    advanced: true,
    help: 'The largest size of one chunk of pixel data in the file. Lower it for a device with little memory.',
  }),
  modificationTime: text({
    optional: true,
    advanced: true,
    placeholder: 'none',
    help: 'A time to save in the file: a date such as `2026-01-31T12:00:00Z`, milliseconds since 1970, or `now`.',
  }),
};
