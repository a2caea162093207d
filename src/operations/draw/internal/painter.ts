// Shapes in one colour, clipped to the canvas.
import { PixelwireError } from '../../../errors';
import type { Size } from '../../../image/pixel-image';
import type { Color, Point, Rectangle } from '../../../params';
import { clipRectangle } from '../../geometry/crop';
import type { Canvas } from './canvas';

/** All shapes together may cover the image this many times, and a small image this many pixels. */
const MAX_COATS = 20;
const MIN_BUDGET = 5e7;
/** Less would change no sample, but would give a transparent pixel the colour. */
const FAINTEST = 1e-6;

export class Painter {
  readonly size: Size;
  private budget: number;

  constructor(private readonly canvas: Canvas) {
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
    this.spend(width * height);
    const pixel = this.canvas.pixelOf(color);
    const opacity = color[3] / 255;
    for (let y = top; y < top + height; y++) {
      for (let x = left; x < left + width; x++) {
        const coverage = coverageAt ? coverageAt(x, y) : 1;
        if (coverage > FAINTEST)
          this.canvas.lay(y * this.size.width + x, pixel, 0, opacity * coverage);
      }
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

  /** An antialiased line just inside a circle; a disc, if it is as wide as the radius. */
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
