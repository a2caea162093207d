import type { Needs } from '../image/excerpt';
import type { Size } from '../image/pixel-image';
import { outsideError } from '../operations/geometry/crop';
import { axesOf } from '../operations/geometry/internal/orient';
import { leastSizeFor } from '../operations/geometry/internal/resampling/plan';
import type { ParamValues, Rectangle } from '../params';
import type { ImageHeader, LoadPlan } from './codec';
import type { cropParams, loadParams } from './params';

type Geometry = Pick<ImageHeader, keyof Size | 'orientation' | 'dpi' | 'pixelAspect'>;
export type CropValues = ParamValues<typeof cropParams>;
export type LoadValues = CropValues & ParamValues<typeof loadParams>;

/** The rectangle that the crop parameters name: without them, the whole picture. */
export function cropOf(
  size: Size,
  { cropLeft: left = 0, cropTop: top = 0, cropWidth, cropHeight }: CropValues,
): Rectangle {
  const area = {
    left,
    top,
    width: cropWidth ?? size.width - left,
    height: cropHeight ?? size.height - top,
  };
  if (
    area.width < 1 ||
    area.height < 1 ||
    left + area.width > size.width ||
    top + area.height > size.height
  ) {
    throw outsideError(area, size, 'change cropLeft, cropTop, cropWidth or cropHeight');
  }
  return area;
}

/** The size scaled down, never up, to fit the bounds. */
export function fitWithin(
  { width, height }: Size,
  maxWidth = Infinity,
  maxHeight = Infinity,
): Size {
  const scale = Math.min(1, maxWidth / width, maxHeight / height);
  return {
    width: Math.max(1, Math.round(width * scale)),
    height: Math.max(1, Math.round(height * scale)),
  };
}

/** How a load scales to `maxWidth` and `maxHeight`. */
export const LOAD_SCALING = { filter: 'lanczos3', fit: 'fill' } as const;

/** The largest power of two by which `size` can be divided and still be at least `least`. */
function reductionTo(size: Size, least: Size): number {
  const ratio = Math.min(size.width / least.width, size.height / least.height);
  return 2 ** Math.max(0, Math.floor(Math.log2(ratio)));
}

/** Beyond this, the file's resolution is a mistake. */
const MOST_STRETCH = 16;

/** By how much `squarePixels` stretches the upright picture. The side with the finer pixels stays. */
export function stretchOf(
  { dpi, pixelAspect = 1, orientation }: Geometry,
  { squarePixels, autoOrient }: LoadValues,
): { x: number; y: number } {
  const stored = dpi && dpi.x > 0 && dpi.y > 0 ? dpi.y / dpi.x : pixelAspect;
  if (!squarePixels || !(stored >= 1 / MOST_STRETCH && stored <= MOST_STRETCH))
    return { x: 1, y: 1 };
  const aspect = axesOf((autoOrient && orientation) || 1).swap ? 1 / stored : stored;
  return { x: Math.max(1, aspect), y: Math.max(1, 1 / aspect) };
}

export function stretched({ width, height }: Size, { x, y }: { x: number; y: number }): Size {
  return { width: Math.round(width * x), height: Math.round(height * y) };
}

/** `needs` narrows a load that has no crop or bounds of its own. */
export function planLoad(header: Geometry, params: LoadValues, needs: Needs = {}): LoadPlan {
  const orientation = (params.autoOrient && header.orientation) || 1;
  const { swap, reverseX, reverseY } = axesOf(orientation);
  const crop =
    needs.rectangle ??
    cropOf(swap ? { width: header.height, height: header.width } : header, params);
  const region = swap
    ? { left: crop.top, top: crop.left, width: crop.height, height: crop.width }
    : { ...crop };
  if (reverseX) region.left = header.width - region.left - region.width;
  if (reverseY) region.top = header.height - region.top - region.height;
  const square = stretched(crop, stretchOf(header, params));
  const size = fitWithin(square, params.maxWidth, params.maxHeight);
  return {
    orientation,
    crop,
    region,
    size,
    keepsType: size.width === square.width && size.height === square.height,
    keepTruncated: params.truncated === 'keep',
    maxReduction: reductionTo(
      crop,
      needs.leastSize ?? leastSizeFor(crop, { ...size, ...LOAD_SCALING }),
    ),
    isRoughEnough: needs.isRoughEnough,
    isLumaEnough: needs.isLumaEnough ?? false,
  };
}
