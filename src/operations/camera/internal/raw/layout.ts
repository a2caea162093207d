import type { Create } from '../../../../image/convert';
import type { PixelImage, Size } from '../../../../image/pixel-image';

/** A frame as it lies in a sensor's buffer. */
export interface RawFrame extends Size {
  bytes: Buffer;
  /** From one row to the next; of the luma plane, where there are several. */
  stride: number;
  matrix: 'bt601' | 'bt709';
  range: 'limited' | 'full';
}

export interface RawReader {
  /** A row without padding. */
  rowBytes(width: number): number;
  /** The planes that follow the first. */
  chromaBytes?(stride: number, height: number): number;
  read(frame: RawFrame, create: Create): PixelImage;
}
