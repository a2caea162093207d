import { damaged, unsupported, type ImageHeader } from '../codec';
import { addComment } from '../shared/comments';
import { cutShort } from '../shared/cut-short';
import { grayRamp, typeOfTable } from '../shared/indexed';
import { Compression, formType, readChunks } from './chunks';

export const BITMAP_HEADER_BYTES = 20;
const HOLD_AND_MODIFY = 0x800;
const EXTRA_HALF_BRITE = 0x80;

/** Chunks that change what the pixels mean, in ways that we do not follow. */
const REFUSED_CHUNKS = new Map([
  ['SHAM', 'sliced HAM palettes (SHAM)'],
  ['CTBL', 'a palette for each row (CTBL)'],
  ['BEAM', 'a palette for each row (BEAM)'],
  ['RAST', 'Atari palettes for each row (RAST)'],
  ['DCOL', 'direct colour (DCOL)'],
  ['CLUT', 'colour look-up tables (CLUT)'],
  ['CMYK', 'a CMYK palette'],
]);
const USED_CHUNKS = ['BMHD', 'CMAP', 'CAMG', 'PCHG', 'DPI ', 'BODY'];

export interface IffHeader extends ImageHeader {
  /** The planes of a pixel, without the mask. */
  bits: number;
  /** The PBM form has a byte a pixel, and no planes. */
  isChunky: boolean;
  isCompressed: boolean;
  /** The bits of a HAM pixel's value, below its two control bits; 0 if the picture is not HAM. */
  hamBits: number;
  masking: number;
  transparentColor: number;
  palette: Buffer;
  paletteChanges?: Buffer;
  body: Buffer;
}

function collectChunks(bytes: Buffer): { chunks: Map<string, Buffer>; comments: string[] } {
  const chunks = new Map<string, Buffer>();
  const comments: string[] = [];
  for (const [name, data] of readChunks(bytes)) {
    if (name === 'ANNO') addComment(comments, data);
    else if (USED_CHUNKS.includes(name) || REFUSED_CHUNKS.has(name)) chunks.set(name, data);
  }
  for (const [name, what] of REFUSED_CHUNKS) {
    // A CMYK palette beside an RGB one only serves printers.
    if (chunks.has(name) && !(name === 'CMYK' && chunks.has('CMAP')))
      throw unsupported(`IFF with ${what}`);
  }
  return { chunks, comments };
}

/** The Amiga display mode. Early files name none, and tell it by six planes and few colours. */
function readMode(chunk: Buffer | undefined, bits: number, colors: number): number {
  if (chunk && chunk.length >= 4) return chunk.readUInt32BE(0);
  if (bits === 6 && colors === 16) return HOLD_AND_MODIFY;
  return bits === 6 && colors === 32 ? EXTRA_HALF_BRITE : 0;
}

/** An Amiga takes a missing sixth or eighth plane as 0, while netpbm shortens the value and palette. */
function hamValueBits(bits: number, colors: number): number {
  return bits % 2 === 1 && colors > 2 ** (bits - 2) ? bits - 1 : bits - 2;
}

function withHalfBrights(colors: Buffer): Buffer {
  const bright = Buffer.concat([colors], 3 * 32);
  return Buffer.concat([bright, bright.map((part) => part >> 1)]);
}

export function readHeader(bytes: Buffer): IffHeader {
  const { chunks, comments } = collectChunks(bytes);
  const [bitmap, body, dpi] = ['BMHD', 'BODY', 'DPI '].map((name) => chunks.get(name));
  if (!bitmap || bitmap.length < BITMAP_HEADER_BYTES) throw cutShort('IFF', 'header');
  if (!body) throw damaged('IFF', 'it has no pixels (BODY)');
  const [bits, masking, compression] = bitmap.subarray(8);
  const isChunky = formType(bytes) === 'PBM ';
  if (compression > Compression.byteRun)
    throw unsupported(
      `IFF with ${compression === 2 ? 'vertical run-length' : `type ${compression}`} compression`,
    );
  const isTrueColor = !isChunky && (bits === 24 || bits === 32);
  if (bits < 1 || (bits > 8 && !isTrueColor)) throw unsupported(`IFF with ${bits} planes`);

  const map = chunks.get('CMAP') ?? Buffer.alloc(0);
  const colors = map.subarray(0, map.length - (map.length % 3));
  const mode = readMode(chunks.get('CAMG'), bits, colors.length / 3);
  const isHam = (mode & HOLD_AND_MODIFY) !== 0 && bits >= 5 && bits <= 8;
  const isHalfBrite = (mode & EXTRA_HALF_BRITE) !== 0 && bits === 6 && !isHam;
  const hamBits = isHam ? hamValueBits(bits, colors.length / 3) : 0;
  const stored = colors.length > 0 ? colors : grayRamp(2 ** (hamBits || Math.min(bits, 8)));
  const palette = isHalfBrite ? withHalfBrights(stored) : stored;
  const paletteChanges = bits > 8 ? undefined : chunks.get('PCHG');
  if (paletteChanges && isHalfBrite)
    throw unsupported('half-brite IFF with palette changes (PCHG)');
  return {
    type: bits > 8 || isHam || paletteChanges ? 'rgb24' : typeOfTable({ palette, bits }),
    width: bitmap.readUInt16BE(0),
    height: bitmap.readUInt16BE(2),
    dpi: dpi?.length === 4 ? { x: dpi.readUInt16BE(0), y: dpi.readUInt16BE(2) } : undefined,
    pixelAspect: bitmap[14] / bitmap[15],
    comments,
    bits,
    isChunky,
    isCompressed: compression === Compression.byteRun,
    hamBits,
    masking,
    transparentColor: bitmap.readUInt16BE(12),
    palette,
    paletteChanges,
    body,
  };
}
