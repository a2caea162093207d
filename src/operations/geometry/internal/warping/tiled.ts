// 8-bit warping with SIMD, a tile of the result at a time. Only the window of the source that a tile
// shows is copied in, so the work stays in the processor's cache whatever the image's size.
import { copyRows } from '../../../../image/copy';
import {
  bytesPerSample,
  channelCount,
  createAlpha,
  type PixelImage,
  type Size,
} from '../../../../image/pixel-image';
import { withSimd, type Simd } from '../../../../kernels/simd';
import type { Rectangle } from '../../../../params';
import { clipRectangle } from '../../crop';
import { rowAt, STEPS, type Projection, type Row, type Source } from './projection';

const TILE = { width: 960, height: 192 };
/** A tile that shows more of the source than this is halved. */
const WINDOW_BYTES = 2 * 2 ** 20;
const MAX_SIDE = 2 ** 31 / STEPS[1];

/** The pixels that lie around the tile's corners, and so around all of it. */
function windowOf(tile: Rectangle, rowOf: (y: number) => Row): Rectangle {
  const corners = [tile.top, tile.top + tile.height - 1].flatMap((y) => {
    const [u0, du, v0, dv, w0, dw, maxU, maxV] = rowOf(y);
    return [tile.left, tile.left + tile.width - 1].map((x) => {
      const pixel = (position: number, max: number): number =>
        Math.floor(Math.min(Math.max(position / (w0 + x * dw), 0), max) / STEPS[1]);
      return [pixel(u0 + x * du, maxU), pixel(v0 + x * dv, maxV)];
    });
  });
  // A pixel to spare on each side for rounding, and one more for the neighbour that is blended in.
  const [[left, width], [top, height]] = [0, 1].map((axis) => {
    const positions = corners.map((corner) => corner[axis]);
    const first = Math.min(...positions) - 1;
    return [first, Math.max(...positions) + 3 - first];
  });
  return { left, top, width, height };
}

function halvesOf(tile: Rectangle): Rectangle[] {
  const [side, edge] =
    tile.width > tile.height ? (['width', 'left'] as const) : (['height', 'top'] as const);
  const half = tile[side] >> 1;
  return [
    { ...tile, [side]: half },
    { ...tile, [edge]: tile[edge] + half, [side]: tile[side] - half },
  ];
}

/** The colours or the alpha of a source and its result, and their places in the kernels' memory. */
interface Plane {
  source: Buffer;
  target: Buffer;
  channels: number;
  /** A pixel of the frame, if there is one. */
  background?: Buffer;
  windowAt: number;
  tileAt: number;
}

/** Without a frame, what lies outside the image is left as it is: it is only read with weight 0. */
function copyWindow(simd: Simd, image: Size, plane: Plane, window: Rectangle): void {
  const { source, channels, background, windowAt } = plane;
  const target = simd.bytes(windowAt, window.width * window.height * channels);
  const inset = background ? 1 : 0;
  const wanted = { ...window, left: window.left - inset, top: window.top - inset };
  const { left, top, width, height } = clipRectangle(wanted, image);
  if (background && (width < window.width || height < window.height)) target.fill(background);
  const within = (stride: number, x: number, y: number): { start: number; stride: number } => ({
    start: (y * stride + x) * channels,
    stride: stride * channels,
  });
  copyRows(
    { bytes: source, ...within(image.width, left, top) },
    { bytes: target, ...within(window.width, left - wanted.left, top - wanted.top) },
    width * channels,
    height,
  );
}

function copyTile(simd: Simd, result: Size, plane: Plane, tile: Rectangle): void {
  const { target, channels, tileAt } = plane;
  const rowBytes = tile.width * channels;
  const start = (tile.top * result.width + tile.left) * channels;
  copyRows(
    { bytes: simd.bytes(tileAt, rowBytes * tile.height), start: 0, stride: rowBytes },
    { bytes: target, start, stride: result.width * channels },
    rowBytes,
    tile.height,
  );
}

/** Where the source's first pixel would lie. Addresses wrap around, so any number will do. */
function originOf({ windowAt, channels }: Plane, window: Rectangle): number {
  return windowAt - (window.top * window.width + window.left) * channels;
}

/** False means that the plain loop must do the work. */
export function warpTiled(
  source: Source,
  projection: Projection,
  result: PixelImage,
  progress: (fraction: number) => void,
): boolean {
  const { image, frame } = source;
  if (bytesPerSample(image) === 2) return false;
  if (Math.max(image.width, image.height) + 2 > MAX_SIDE) return false;
  return withSimd((simd) => {
    const { kernels } = simd;
    const channels = channelCount(image);
    const rowOf = (y: number): Row => rowAt(y, projection, source);
    const positions = simd.reserve(8 * TILE.width);
    const planeOf = (
      source: Buffer,
      target: Buffer,
      channels: number,
      background?: Buffer,
    ): Plane => ({
      source,
      target,
      channels,
      background,
      windowAt: simd.reserve(WINDOW_BYTES),
      tileAt: simd.reserve(TILE.width * TILE.height * channels),
    });
    const colors = planeOf(image.data, result.data, channels, frame?.pixel);
    const alpha = image.alpha && planeOf(image.alpha, createAlpha(result), 1, frame?.opacity);
    const planes = alpha ? [colors, alpha] : [colors];
    if (alpha) result.alpha = alpha.target;

    function sampleRow(window: Rectangle, y: number, width: number): void {
      const [origin, target] = [originOf(colors, window), colors.tileAt + y * width * channels];
      if (!alpha)
        return kernels.sampleBilinear(
          origin,
          window.width * channels,
          channels,
          positions,
          target,
          width,
        );
      kernels.sampleBilinearWithAlpha(
        origin,
        originOf(alpha, window),
        window.width,
        channels,
        positions,
        target,
        alpha.tileAt + y * width,
        width,
      );
    }

    function warpTile(tile: Rectangle): void {
      const window = windowOf(tile, rowOf);
      if (window.width * window.height * channels > WINDOW_BYTES)
        return halvesOf(tile).forEach(warpTile);
      for (const plane of planes) copyWindow(simd, image, plane, window);
      for (let y = 0; y < tile.height; y++) {
        kernels.projectRow(positions, tile.left, tile.width, ...rowOf(tile.top + y));
        sampleRow(window, y, tile.width);
      }
      for (const plane of planes) copyTile(simd, result, plane, tile);
    }

    for (let top = 0; top < result.height; top += TILE.height) {
      progress(top / result.height);
      for (let left = 0; left < result.width; left += TILE.width)
        warpTile(clipRectangle({ left, top, ...TILE }, result));
    }
  });
}
