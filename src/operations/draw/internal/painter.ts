// Shapes in one colour, clipped to the canvas.
import { PixelwireError } from '../../../errors';
import type { Samples, Size } from '../../../image/pixel-image';
import type { Color, Point, Rectangle } from '../../../params';
import { clipRectangle } from '../../geometry/crop';
import type { Canvas } from './canvas';
import { coverageOf, type Contour } from './outline';

/** All shapes together may cover the image this many times, and a small image this many pixels. */
const MAX_COATS = 20;
const MIN_BUDGET = 5e7;
/** Less would change no sample, but would give a transparent pixel the colour. */
const FAINTEST = 1e-6;

/** Polygons are painted in bands of this many rows, each only as wide as it must be. */
const BAND_ROWS = 16;
/** Looking at a pixel takes about this share of the time that painting it does. */
const LOOK_COST = 0.25;
/** For each band, a corner takes about as long as painting this many pixels. */
const CORNER_COST = 4;

/** A small picture, such as a glyph. */
export interface Stamp extends Rectangle {
  /** 0..255 for each pixel. */
  coverage: Uint8Array;
  /** Red, green and blue for each pixel, if it has colours of its own. */
  colors?: Uint8Array;
}

/** The columns that the contours reach between two heights. */
function columnsOf(contours: Contour[], top: number, bottom: number): [from: number, to: number] {
  let [from, to] = [Infinity, -Infinity];
  for (const contour of contours) {
    contour.forEach(([x, y], i) => {
      const [nextX, nextY] = contour[(i + 1) % contour.length];
      if (y === nextY || Math.max(y, nextY) <= top || Math.min(y, nextY) >= bottom) return;
      for (const end of [y, nextY]) {
        const place = x + ((Math.min(Math.max(end, top), bottom) - y) * (nextX - x)) / (nextY - y);
        from = Math.min(from, Math.floor(place));
        to = Math.max(to, Math.floor(place) + 1);
      }
    });
  }
  return [from, to];
}

export class Painter {
  readonly size: Size;
  private budget: number;

  /** Without `antialias`, a pixel is painted if at least half of it is covered. */
  constructor(
    readonly canvas: Canvas,
    readonly antialias: boolean,
  ) {
    this.size = canvas.image;
    this.budget = Math.max(MAX_COATS * this.size.width * this.size.height, MIN_BUDGET);
  }

  shows(area: Rectangle): boolean {
    const { width, height } = clipRectangle(area, this.size);
    return width > 0 && height > 0;
  }

  /** Counts work on this many pixels, so that no list of shapes can keep a worker for long. */
  spend(pixels: number): void {
    if ((this.budget -= pixels) >= 0) return;
    throw new PixelwireError(
      'PW_LIMIT',
      `the annotations are more work than painting the image ${MAX_COATS} times over; draw fewer or smaller ones`,
    );
  }

  /** Paints an area of whole pixels, each as far as `coverageAt` says. */
  fill(area: Rectangle, color: Color, coverageAt?: (x: number, y: number) => number): void {
    if (color[3] === 0 || !this.shows(area)) return;
    const { left, top, width, height } = clipRectangle(area, this.size);
    const { canvas, antialias } = this;
    const pixel = canvas.pixelOf(color);
    const opacity = color[3] / 255;
    this.spend(width * height * (coverageAt ? LOOK_COST : 1));
    for (let y = top; y < top + height; y++) {
      const row = y * this.size.width;
      if (!coverageAt) {
        canvas.layRun(row + left, width, pixel, opacity);
        continue;
      }
      for (let x = left; x < left + width; x++) {
        const coverage = antialias ? coverageAt(x, y) : Math.round(coverageAt(x, y) + FAINTEST);
        if (coverage <= FAINTEST) continue;
        canvas.layRun(row + x, 1, pixel, opacity * coverage);
        this.budget--;
      }
    }
  }

  /** Paints a stamp whose place counts from `originX`, `originY`. `pixel` is its colour on the canvas. */
  stamp(stamp: Stamp, originX: number, originY: number, pixel: Samples, opacity: number): void {
    const { canvas, size } = this;
    const { coverage, colors } = stamp;
    const x = originX + stamp.left;
    const y = originY + stamp.top;
    const left = Math.max(x, 0);
    const width = Math.min(x + stamp.width, size.width) - left;
    const bottom = Math.min(y + stamp.height, size.height);
    for (let row = Math.max(y, 0); row < bottom && width > 0; row++) {
      const from = (row - y) * stamp.width + left - x;
      const start = row * size.width + left;
      if (!colors) canvas.layCovered(start, width, pixel, opacity, coverage, from);
      for (let i = 0; colors && i < width; i++) {
        const at = 3 * (from + i);
        const own = canvas.pixelOf([colors[at], colors[at + 1], colors[at + 2], 255]);
        canvas.layRun(start + i, 1, own, (opacity * coverage[from + i]) / 255);
      }
    }
    this.spend(Math.max(width, 0) * stamp.height);
  }

  /** Paints all that the contours wind around. One that runs the other way round cuts a hole. */
  polygons(contours: Contour[], color: Color): void {
    if (color[3] === 0) return;
    const corners = contours.reduce((sum, contour) => sum + contour.length, 0);
    for (let top = 0; top < this.size.height; top += BAND_ROWS) {
      this.spend(CORNER_COST * corners);
      const [from, to] = columnsOf(contours, top, top + BAND_ROWS);
      if (!(from < to)) continue;
      const band = clipRectangle(
        { left: from, top, width: to - from, height: BAND_ROWS },
        this.size,
      );
      if (band.width <= 0) continue;
      const coverage = coverageOf(contours, band);
      this.fill(band, color, (x, y) => coverage[(y - top) * band.width + x - band.left]);
    }
  }

  /** A line just inside an area of whole pixels. Its sides do not overlap, so it may be translucent. */
  frame(area: Rectangle, lineWidth: number, color: Color): void {
    const { left, top, width, height } = area;
    if (2 * lineWidth >= Math.min(width, height)) return this.fill(area, color);
    const side = { top: top + lineWidth, width: lineWidth, height: height - 2 * lineWidth };
    this.fill({ left, top, width, height: lineWidth }, color);
    this.fill({ ...side, left }, color);
    this.fill({ ...side, left: left + width - lineWidth }, color);
    this.fill({ left, top: top + height - lineWidth, width, height: lineWidth }, color);
  }

  /** A line just inside a circle; a disc, if it is as wide as the radius. */
  ring([centerX, centerY]: Point, radius: number, lineWidth: number, color: Color): void {
    const hole = radius - lineWidth;
    const within = (limit: number, distance: number): number =>
      limit > 0 ? Math.min(Math.max(limit - distance + 0.5, 0), 1) : 0;
    const coverageAt = (x: number, y: number): number => {
      const distance = Math.sqrt((x + 0.5 - centerX) ** 2 + (y + 0.5 - centerY) ** 2);
      return within(radius, distance) - within(hole, distance);
    };
    const bottom = Math.min(centerY + radius + 1, this.size.height);
    for (let top = Math.max(Math.floor(centerY - radius - 1), 0); top < bottom; top++) {
      const halfChord = (of: number): number =>
        Math.sqrt(Math.max(Math.max(of, 0) ** 2 - (top + 0.5 - centerY) ** 2, 0));
      const [outer, inner] = [halfChord(radius + 1), halfChord(hole - 1)];
      const [left, right] = [Math.floor(centerX - outer), Math.ceil(centerX + outer)];
      const [holeLeft, holeRight] = [Math.round(centerX - inner), Math.round(centerX + inner)];
      this.fill({ left, top, width: holeLeft - left, height: 1 }, color, coverageAt);
      this.fill({ left: holeRight, top, width: right - holeRight, height: 1 }, color, coverageAt);
    }
  }
}
