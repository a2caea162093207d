// What a resampling will do, worked out from sizes alone, before anything is allocated.
import { wholeOf, type Excerpt, type Needs } from '../../../../image/excerpt';
import type { Size } from '../../../../image/pixel-image';
import { FILTERS, type FilterName } from './filters';

export const FITS = ['fill', 'inside', 'cover'] as const;

/** In pixels, or as a percentage of the image's side. */
export type Side = number | `${number}%`;

export interface Request {
  width?: Side;
  height?: Side;
  filter: FilterName;
  fit: (typeof FITS)[number];
}

/** `from` samples are scaled to `scaled`, of which the middle `to` are kept. */
export interface Axis {
  from: number;
  /** The part of them that is scaled. Only for a reduced excerpt is it not all of them. */
  start: number;
  span: number;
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

export function isUnchanged({ from, span, scaled, to }: Axis): boolean {
  return from === span && span === scaled && scaled === to;
}

function planAxis(
  source: Pick<Axis, 'from' | 'start' | 'span'>,
  scaled: number,
  to: number,
  wanted: FilterName,
): Axis {
  const { from, span } = source;
  // An axis whose size stays is copied, which the softer filters would not do.
  const filter = from === span && span === scaled ? 'box' : wanted;
  const reach = (2 * FILTERS[filter].radius * Math.max(span, scaled)) / scaled;
  return { ...source, scaled, to, filter, taps: Math.min(from, Math.ceil(reach)) };
}

function wantedSize(image: Size, request: Request): Partial<Size> {
  const [width, height] = (['width', 'height'] as const).map((key) => {
    const side = request[key];
    if (typeof side !== 'string') return side;
    return Math.max(1, Math.round((image[key] * parseFloat(side)) / 100));
  });
  return { width, height };
}

function scaledSize(image: Size, request: Request): Size {
  const { width, height } = wantedSize(image, request);
  const { fit } = request;
  if (width && height && fit === 'fill') return { width, height };
  const factors = [width && width / image.width, height && height / image.height];
  const factor = (fit === 'cover' ? Math.max : Math.min)(
    ...factors.filter((each) => each !== undefined),
  );
  const scale = (side: number): number => Math.max(1, Math.round(side * factor));
  return { width: scale(image.width), height: scale(image.height) };
}

export function planResampling(
  image: Size,
  request: Request,
  excerpt: Excerpt = wholeOf(image),
): Plan {
  const { whole, left, top, reduction } = excerpt;
  const scaled = scaledSize(whole, request);
  const wanted = wantedSize(whole, request);
  const width = Math.min(scaled.width, wanted.width ?? Infinity);
  const height = Math.min(scaled.height, wanted.height ?? Infinity);
  const across = { from: image.width, start: -left / reduction, span: whole.width / reduction };
  const down = { from: image.height, start: -top / reduction, span: whole.height / reduction };
  const horizontal = planAxis(across, scaled.width, width, request.filter);
  const vertical = planAxis(down, scaled.height, height, request.filter);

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

/** With this many times the result's size to start from, a reduced decode makes no visible difference. */
const LEAST_OVERSAMPLING = 1.5;

/** The smallest copy of a picture from which this resampling gives nearly the same result. */
export function leastSizeFor(size: Size, request: Request): Size {
  // A box's hard edges would fall inside the reduced pixels.
  if (request.filter === 'box') return { width: size.width, height: size.height };
  const { width, height } = scaledSize(size, request);
  return { width: LEAST_OVERSAMPLING * width, height: LEAST_OVERSAMPLING * height };
}

/** For an operation that starts with this resampling. One that enlarges needs everything. */
export function needsOfResampling(size: Size, request: Request): Needs | undefined {
  const leastSize = leastSizeFor(size, request);
  return leastSize.width < size.width && leastSize.height < size.height ? { leastSize } : undefined;
}
