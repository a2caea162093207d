// HEIC and AVIF share the HEIF container, and differ in the video codec that holds the pixels.
import { checkJobBytes } from '../../limits';
import { defineCodec, singleImage, unsupported } from '../codec';
import { isSharpAvailable, openPipeline, readPlanned, refusedBySharp } from '../sharp';

// Loaded on first use, to keep Node-RED's start short.
const container = (): typeof import('./header') => require('./header') as typeof import('./header');
const decoder = () => require('./libheif') as typeof import('./libheif');

const MAX_BRAND_BYTES = 256;
/** The planes of the AV1 decoder, and their RGB. */
const AVIF_BYTES_PER_PIXEL = 12;

/** Whether the file's first box names one of these brands. */
function hasBrand(bytes: Buffer, brands: RegExp): boolean {
  if (bytes.toString('latin1', 4, 8) !== 'ftyp') return false;
  const listed = bytes.toString('latin1', 8, Math.min(bytes.readUInt32BE(0), MAX_BRAND_BYTES));
  return (listed.match(/.{4}/gs) ?? []).some((brand) => brands.test(brand));
}

function refuseSaving(): never {
  throw unsupported('saving as AVIF', 'that format is only read');
}

const isAvif = (bytes: Buffer): boolean => hasBrand(bytes, /avi[fs]/);

export const heic = defineCodec({
  id: 'heic',
  name: 'HEIC',
  extensions: ['.heic', '.heif', '.hif'],
  mimeTypes: ['image/heic', 'image/heif'],
  reads:
    'It loads the main picture of a HEIC file, as iPhones and other phones save it, at 8 bits with transparency. It needs the optional package libheif-js, which is normally installed with these nodes.',
  matches: (bytes) => hasBrand(bytes, /hei[cxms]|hev[cx]|mif1|msf1/) && !isAvif(bytes),

  async ready(purpose) {
    if (purpose === 'load') await decoder().libheif.ready();
  },

  open(bytes) {
    const header = container().readHeader(bytes, 'HEIC');
    return singleImage(header, () => ({ image: decoder().decodeHeic(bytes, header) }));
  },
});

export const avif = defineCodec({
  id: 'avif',
  name: 'AVIF',
  extensions: ['.avif'],
  mimeTypes: ['image/avif'],
  reads:
    'It loads the main picture of an AVIF file, at 8 bits with transparency. It needs the optional package sharp, which is normally installed with these nodes.',
  matches: isAvif,

  open: (bytes) =>
    singleImage(container().readHeader(bytes, 'AVIF'), () => {
      throw unsupported(
        'AVIF without the optional package sharp',
        'install sharp and leave pixelwire.sharp on in settings.js, or convert the file to JPEG, PNG or WebP',
      );
    }),

  native: {
    isAvailable: isSharpAvailable,
    async decode(bytes, _index, plan) {
      const { readHeader, fileForDecoder } = container();
      const header = readHeader(bytes, 'AVIF');
      checkJobBytes(AVIF_BYTES_PER_PIXEL * header.width * header.height, 'decoding this AVIF file');
      const pipeline = openPipeline(fileForDecoder(bytes, 'AVIF')).toColourspace('srgb');
      return { bitmap: await readPlanned(pipeline, header, plan).catch(refusedBySharp('AVIF')) };
    },
    prepare: refuseSaving,
    encode: refuseSaving,
  },
});
