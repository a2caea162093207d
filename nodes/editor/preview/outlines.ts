// What the node found, drawn on the input picture. The drawing's coordinates are the input's pixels.
import { boundsOfZone } from '../../../src/params';
import type { Outline } from '../../preview/protocol';
import { svg } from '../dom';
import type { Size } from '../geometry';

// In pixels of the screen.
const FONT_SIZE = 12;
const GAP = 4;
/** More labels than this would hide the picture. */
const MOST_LABELS = 40;

export class Outlines {
  readonly element = svg('svg', { class: 'pw-outlines' });
  private readonly observer = new ResizeObserver(() => this.draw());
  private outlines: Outline[] = [];
  private width = 0;

  constructor() {
    this.observer.observe(this.element);
  }

  /** Without a size, nothing is drawn. */
  show(size: Size | undefined, outlines: Outline[] = []): void {
    this.outlines = size ? outlines : [];
    this.width = size?.width ?? 0;
    if (size) this.element.setAttribute('viewBox', `0 0 ${size.width} ${size.height}`);
    this.draw();
  }

  close(): void {
    this.observer.disconnect();
  }

  private draw(): void {
    const paths = this.outlines.map(({ corners }) => svg('path', { d: `M${corners.join('L')}Z` }));
    const labels = this.outlines.slice(0, MOST_LABELS).flatMap((each) => this.labelOf(each));
    this.element.replaceChildren(...paths, ...labels);
  }

  /** It stands above its shape if there is room, and runs towards the middle of the picture. */
  private labelOf({ corners, label }: Outline): SVGElement[] {
    if (!label) return [];
    const unit = 1 / (this.element.getScreenCTM()?.a || 1);
    const { left, top, width } = boundsOfZone(corners);
    const isOnRight = left > this.width * 0.7;
    const hasRoom = top > (FONT_SIZE + GAP) * unit;
    const attributes = {
      x: isOnRight ? Math.min(left + width, this.width) : Math.max(left, 0),
      y: hasRoom ? top - GAP * unit : Math.max(top, 0) + (FONT_SIZE + GAP / 2) * unit,
      'text-anchor': isOnRight ? 'end' : 'start',
      'font-size': FONT_SIZE * unit,
      'stroke-width': 3 * unit,
    };
    return [svg('text', attributes, label)];
  }
}
