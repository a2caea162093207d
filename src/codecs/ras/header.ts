import type { Shape } from '../../image/pixel-image';
import { damaged, unsupported } from '../codec';
import { cutShort } from '../shared/cut-short';
import { grayRamp, inkRamp, typeOfTable } from '../shared/indexed';
import { readPlanarPalette } from '../shared/planes';

export const MAGIC = 0x59a66a95;
export const HEADER_BYTES = 32;
export const Coding = { old: 0, standard: 1, runLength: 2, rgbOrder: 3 } as const;
export const MapKind = { none: 0, rgb: 1 } as const;

export interface RasHeader extends Shape {
  bits: number;
  coding: number;
  /** Up to 8 bits, the colours. Above, a curve for each channel, if the file has one. */
  palette: Buffer;
  pixelStart: number;
}

function readMap(map: Buffer): Buffer {
  const entries = map.length / 3;
  if (!Number.isInteger(entries) || entries > 256)
    throw damaged('Sun raster', `its colour map has ${map.length} bytes`);
  return readPlanarPalette(map);
}

export function readHeader(bytes: Buffer): RasHeader {
  if (bytes.length < HEADER_BYTES) throw cutShort('Sun raster', 'header');
  const [width, height, bits, , coding, mapKind, mapBytes] = [1, 2, 3, 4, 5, 6, 7].map((field) =>
    bytes.readUInt32BE(4 * field),
  );
  if (coding > Coding.rgbOrder) {
    const name = { 4: 'TIFF', 5: 'IFF', 0xffff: 'experimental' }[coding] ?? coding;
    throw unsupported(`Sun raster of type ${name}`);
  }
  if (![1, 4, 8, 24, 32].includes(bits)) throw unsupported(`Sun raster with ${bits} bits a pixel`);
  if (mapKind > MapKind.rgb && mapBytes > 0) throw unsupported('Sun raster with a raw colour map');
  const pixelStart = HEADER_BYTES + mapBytes;
  if (pixelStart > bytes.length) throw cutShort('Sun raster', 'colour map');

  let palette = readMap(bytes.subarray(HEADER_BYTES, mapKind === MapKind.rgb ? pixelStart : 0));
  if (palette.length === 0 && bits <= 8) palette = bits === 1 ? inkRamp(2) : grayRamp(2 ** bits);
  const type = bits > 8 ? 'rgb24' : typeOfTable({ palette, bits });
  return { type, width, height, bits, coding, palette, pixelStart };
}
