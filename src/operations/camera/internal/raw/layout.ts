import type { Create } from '../../../../image/convert';
import type { PixelImage, Size } from '../../../../image/pixel-image';

export const BAYER_BITS = [
  '8',
  '10',
  '12',
  '14',
  '16',
  '10-packed',
  '12-packed',
  '14-packed',
] as const;
export type BayerBits = (typeof BAYER_BITS)[number];

/** A frame as it lies in a sensor's buffer. */
export interface RawFrame extends Size {
  bytes: Buffer;
  /** From one row to the next; of the luma plane, where there are several. */
  stride: number;
  matrix: 'bt601' | 'bt709';
  range: 'limited' | 'full';
  bayerBits: BayerBits;
}

export interface RawReader {
  /** A row without padding. */
  rowBytes(width: number, bayerBits: BayerBits): number;
  /** The planes that follow the first. */
  chromaBytes?(stride: number, height: number): number;
  read(frame: RawFrame, create: Create): PixelImage;
}
