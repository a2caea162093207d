// What a resampling will do, worked out from sizes alone, before anything is allocated.
import type { Size } from '../../../../image/pixel-image';
import { FILTERS, type FilterName } from './filters';

export const FITS = ['fill', 'inside', 'cover'] as const;

export interface Request extends Partial<Size> {
  filter: FilterName;
  fit: (typeof FITS)[number];
}

/** `from` samples are scaled to `scaled`, of which the middle `to` are kept. */
export interface Axis {
  from: number;
  scaled: number;
  to: number;
  filter: FilterName;
  /** How many source samples count towards each result. */
  taps: number;
}

export interface Plan {
  horizontal: Axis;
  vertical: Axis;
  isVerticalFirst: boolean;
  /** Pixels between the two passes. */
  halfwayPixels: number;
  /** Multiplications for each channel. */
  work: number;
}

export function isUnchanged({ from, scaled, to }: Axis): boolean {
  return from === scaled && scaled === to;
}

function planAxis(from: number, scaled: number, to: number, wanted: FilterName): Axis {
  // An axis whose size stays is copied, which the softer filters would not do.
  const filter = from === scaled ? 'box' : wanted;
  const reach = (2 * FILTERS[filter].radius * Math.max(from, scaled)) / scaled;
  return { from, scaled, to, filter, taps: Math.min(from, Math.ceil(reach)) };
}

function scaledSize(image: Size, { width, height, fit }: Request): Size {
  if (width && height && fit === 'fill') return { width, height };
  const factors = [width && width / image.width, height && height / image.height];
  const factor = (fit === 'cover' ? Math.max : Math.min)(
    ...factors.filter((each) => each !== undefined),
  );
  const scale = (side: number): number => Math.max(1, Math.round(side * factor));
  return { width: scale(image.width), height: scale(image.height) };
}

export function planResampling(image: Size, request: Request): Plan {
  const scaled = scaledSize(image, request);
  const width = Math.min(scaled.width, request.width ?? Infinity);
  const height = Math.min(scaled.height, request.height ?? Infinity);
  const horizontal = planAxis(image.width, scaled.width, width, request.filter);
  const vertical = planAxis(image.height, scaled.height, height, request.filter);

  // The horizontal pass also transposes what it reads and writes, which is worth about two taps.
  const rowWork = width * (horizontal.taps + 2) + 2 * image.width;
  const verticalFirst = height * (image.width * vertical.taps + rowWork);
  const horizontalFirst = image.height * rowWork + height * width * vertical.taps;
  const isVerticalFirst = verticalFirst <= horizontalFirst;
  return {
    horizontal,
    vertical,
    isVerticalFirst,
    halfwayPixels: isVerticalFirst ? image.width * height : width * image.height,
    work: Math.min(verticalFirst, horizontalFirst),
  };
}
