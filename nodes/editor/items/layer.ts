// Lets the user drag pw-annotate's items on the preview's result. Its coordinates are the frame's pixels.
import type { Point, Rectangle, Units } from '../../../src/params';
import { svg } from '../dom';
import { asLiteral, type Draft } from '../draft';
import type { Size } from '../geometry';
import type { Item } from './kinds';
import { Mover } from './move';
import { onSelection, selectedItem, selectItem } from './selection';

// In pixels of the screen.
const HANDLE_RADIUS = 4;
const LEAST_SIDE = 10;
const LEAST_DRAG = 3;
/** The name of the node's own text among the areas. Items have their index. */
const CAPTION = 'text';
const ARROWS: Record<string, Point | undefined> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

/** Changes the draft for a pointer that has moved by so much since it went down. */
type Drag = (by: Point) => void;

export class ItemLayer {
  readonly element = svg('svg', { class: 'pw-item-layer', tabindex: -1 });
  /** The parameter that holds the items. */
  private readonly key: string | undefined;
  private areas: Record<string, Rectangle> = {};
  private size?: Size;
  private isDragging = false;

  constructor(private readonly draft: Draft) {
    const { params } = draft.form;
    this.key = Object.keys(params).find(
      (key) => params[key].kind === 'list' && params[key].drawable,
    );
    if (!this.key) return;
    onSelection('layer', () => this.draw());
    this.element.addEventListener('keydown', (event) => this.nudge(event));
  }

  get hint(): string | undefined {
    if (this.element.childElementCount === 0) return undefined;
    return 'Drag an item to move it, or click it and use the arrow keys. Drag a handle to reshape it.';
  }

  /** Areas that are not from the latest request would pull a dragged item back. */
  show(size: Size | undefined, areas: Record<string, Rectangle> = {}, isLatest = true): void {
    if (!this.key || !isLatest) return;
    this.size = size;
    this.areas = size ? areas : {};
    if (size) this.element.setAttribute('viewBox', `0 0 ${size.width} ${size.height}`);
    this.draw();
  }

  private get items(): Item[] {
    const { values } = this.draft.inspection;
    return (values[this.key ?? ''] ?? []) as Item[];
  }

  private get zoom(): number {
    return this.element.getScreenCTM()?.a || 1;
  }

  private moverOf(index: number): Mover | undefined {
    const item = this.items[index];
    const units = (this.draft.inspection.values.units ?? 'auto') as Units;
    const isPlain = typeof item === 'object' && item !== null && !Array.isArray(item);
    return isPlain && this.size ? new Mover(item, this.size, units) : undefined;
  }

  private store(index: number, item: Item): void {
    this.draft.change(asLiteral(this.key ?? '', this.items.with(index, item)));
  }

  /** Undefined for what the flow supplies. */
  private dragOf(name: string): Drag | undefined {
    if (name !== CAPTION) {
      const mover = this.moverOf(Number(name));
      return mover && ((by) => this.store(Number(name), mover.moved(by)));
    }
    const { left, top } = this.draft.inspection.values;
    if (typeof left !== 'number' || typeof top !== 'number') return undefined;
    return ([dx, dy]) => this.draft.change({ left: left + dx, top: top + dy });
  }

  private draw(): void {
    if (this.isDragging) return;
    // Small items lie on top, so that a large box does not hide those inside it.
    const entries = Object.entries(this.areas)
      .filter(([name]) => this.dragOf(name))
      .sort(([, a], [, b]) => b.width * b.height - a.width * a.height);
    const frames = entries.map(([name, area]) => this.frameOf(name, area));
    this.element.replaceChildren(...frames, ...this.handles());
  }

  private frameOf(name: string, area: Rectangle): SVGElement {
    const [width, height] = [area.width, area.height].map((side) =>
      Math.max(side, LEAST_SIDE / this.zoom),
    );
    const frame = svg('rect', {
      x: area.left - (width - area.width) / 2,
      y: area.top - (height - area.height) / 2,
      width,
      height,
      'data-item': name,
      class: name === String(selectedItem()) ? 'pw-selected' : undefined,
    });
    frame.addEventListener('pointerdown', (event) => {
      this.follow(event, frame, this.dragOf(name));
      frame.classList.add('pw-selected');
      selectItem(name === CAPTION ? undefined : Number(name));
    });
    return frame;
  }

  private handles(): SVGElement[] {
    const index = selectedItem() ?? -1;
    const area = this.areas[index];
    const handles = area && this.moverOf(index)?.handles(area);
    return (handles ?? []).map(({ at: [cx, cy] }, i) => {
      const circle = svg('circle', { cx, cy, r: HANDLE_RADIUS / this.zoom });
      circle.addEventListener('pointerdown', (event) => {
        // The rows may have changed the item since this was drawn.
        const handle = this.moverOf(index)?.handles(area)[i];
        this.follow(event, circle, handle && ((by) => this.store(index, handle.drag(by))));
      });
      return circle;
    });
  }

  private follow(down: PointerEvent, shape: SVGElement, drag: Drag | undefined): void {
    if (!drag || down.button !== 0) return;
    down.preventDefault();
    this.element.focus({ preventScroll: true });
    this.isDragging = true;
    for (const other of [...this.element.children]) if (other !== shape) other.remove();
    const listening = new AbortController();
    const { signal } = listening;
    let hasMoved = false;
    const step = ({ clientX, clientY }: PointerEvent): void => {
      const offset = [clientX - down.clientX, clientY - down.clientY];
      if (!(hasMoved ||= Math.hypot(...offset) >= LEAST_DRAG)) return;
      const [dx, dy] = offset.map((length) => Math.round(length / this.zoom));
      shape.setAttribute('transform', `translate(${dx} ${dy})`);
      drag([dx, dy]);
    };
    const end = (): void => {
      listening.abort();
      this.isDragging = false;
      // After a move, the areas are right only once the next preview has come.
      if (hasMoved) this.draft.change({});
      else this.draw();
    };
    addEventListener('pointermove', step, { signal });
    for (const name of ['pointerup', 'pointercancel']) addEventListener(name, end, { signal });
  }

  private nudge(event: KeyboardEvent): void {
    const by = ARROWS[event.key];
    if (!by) return;
    event.preventDefault();
    event.stopPropagation();
    this.dragOf(String(selectedItem() ?? CAPTION))?.(by);
  }
}
