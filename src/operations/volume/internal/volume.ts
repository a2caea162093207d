import { describe, parameterError, PixelwireError } from '../../../errors';
import { toBuffer } from '../../../image/bytes';
import { aligned } from '../../../image/copy';
import { isSide, type Size } from '../../../image/pixel-image';
import { checkJobBytes, checkPixels } from '../../../limits';

export interface VolumeShape extends Size {
  depth: number;
  /** The range of the frames that it came from, which gives the slices' depth. */
  maxSample: 255 | 65535;
}

/** A plain object, like a PixelImage. */
export interface Volume extends VolumeShape {
  type: 'volume';
  /** Little-endian 32-bit floats; voxel (i, j, k) is number `i + j width + k width height`. */
  data: Buffer;
}

export const A_VOLUME = 'A volume, as `pw-volume-stack` makes it.';

export function volumeBytes({ width, height, depth }: Omit<VolumeShape, 'maxSample'>): number {
  return 4 * width * height * depth;
}

function readShape(fields: object, code: 'PW_INPUT' | 'PW_PARAMETER'): VolumeShape {
  const { width, height, depth, maxSample } = fields as Record<string, unknown>;
  if (!isSide(width) || !isSide(height) || !isSide(depth)) {
    throw new PixelwireError(
      code,
      `a volume's width, height and depth must be whole numbers from 1, got ${describe([width, height, depth])}`,
    );
  }
  if (maxSample !== 255 && maxSample !== 65535) {
    throw new PixelwireError(
      code,
      `a volume's maxSample must be 255 or 65535, got ${describe(maxSample)}`,
    );
  }
  checkPixels(width, height, depth);
  return { width, height, depth, maxSample };
}

/** A volume of zeros. */
export function createVolume(given: VolumeShape): Volume {
  if (typeof given !== 'object' || given === null)
    throw parameterError('the shape', '{width, height, depth, maxSample}', given);
  const shape = readShape(given, 'PW_PARAMETER');
  checkJobBytes(volumeBytes(shape), 'this volume');
  return { type: 'volume', ...shape, data: Buffer.alloc(volumeBytes(shape)) };
}

/** Checks the layout of a volume, also after JSON. It shares the input's memory where it can. */
export function toVolume(value: unknown): Volume {
  const fields = Object(value) as Record<string, unknown>;
  if (fields.type !== 'volume') {
    throw new PixelwireError(
      'PW_INPUT',
      `expected a volume, got ${describe(value)}: pw-volume-stack makes one of images`,
    );
  }
  const shape = readShape(fields, 'PW_INPUT');
  const data = toBuffer(fields.data);
  if (data?.length !== volumeBytes(shape)) {
    throw new PixelwireError(
      'PW_INPUT',
      `the data of a ${shape.width}×${shape.height}×${shape.depth} volume must be a Buffer of ${volumeBytes(shape)} bytes, got ${describe(data ?? fields.data)}`,
    );
  }
  return { type: 'volume', ...shape, data };
}

/** The same memory as floats; a copy only if `data` starts at an offset that floats cannot. */
export function voxelsOf({ data }: Volume): Float32Array {
  const { buffer, byteOffset, length } = aligned(data, 4);
  return new Float32Array(buffer, byteOffset, length / 4);
}
