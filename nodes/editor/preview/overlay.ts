// The shapes on the input picture. The drawing's coordinates are the input's pixels.
import { cornersOf, isRectangle, type Point, type Zone } from '../../../src/params';
import { svg } from '../dom';
import type { Draft } from '../draft';
import { clamp, midpointsOf, moved, spanning, withCorner, withSide, type Size } from '../geometry';
import { targetOf, type Target } from './targets';
import { followUnits } from './zone-units';

// In pixels of the screen.
const HANDLE_RADIUS = 5;
const LEAST_DRAG = 3;

const SIDE_HANDLE_SHARE = 0.7;

/** The zones as they are once the pointer has gone from `start` to `point`. */
type Drag = (point: Point, start: Point) => readonly Zone[];

export class Overlay {
  readonly element = svg('svg', { class: 'pw-overlay' });
  private readonly drags = new WeakMap<EventTarget, Drag>();
  private readonly observer = new ResizeObserver(() => this.draw());
  private size?: Size;

  constructor(private readonly draft: Draft) {
    followUnits(draft, () => this.size);
    draft.onChange(() => this.draw());
    this.observer.observe(this.element);
    this.element.addEventListener('pointerdown', (event) => this.follow(event));
  }

  get hint(): string | undefined {
    return this.size && targetOf(this.draft, this.size)?.hint;
  }

  /** Without a size, nothing is drawn. */
  setSize(size: Size | undefined): void {
    if (size?.width === this.size?.width && size?.height === this.size?.height) return;
    this.size = size;
    if (size) this.element.setAttribute('viewBox', `0 0 ${size.width} ${size.height}`);
    this.draw();
  }

  close(): void {
    this.observer.disconnect();
  }

  private draw(): void {
    const { size } = this;
    const target = size && targetOf(this.draft, size);
    if (!size || !target) return this.element.replaceChildren();
    const { kind, zones } = target;
    const outlines = zones.map((zone) => `M${cornersOf(zone).join('L')}Z`);
    const whole = `M0 0H${size.width}V${size.height}H0Z`;
    const ground = svg('path', { d: whole, class: `pw-ground pw-for-${kind}` });
    // A drag on the bare picture draws a rectangle: one more zone, or in place of the only one.
    const kept = kind === 'zones' ? zones : [];
    if (kind !== 'points')
      this.drags.set(ground, (point, start) => [...kept, spanning(start, point, size)]);
    // What lies outside a crop or a perspective is dimmed.
    const shade =
      kind === 'zones' ? [] : [svg('path', { d: whole + outlines.join(''), class: 'pw-shade' })];
    const shapes = outlines.map((d, index) => {
      const shape = svg('path', { d, class: `pw-shape pw-for-${kind}` });
      this.drags.set(shape, ([x, y], [startX, startY]) =>
        zones.with(index, moved(zones[index], [x - startX, y - startY], size)),
      );
      return shape;
    });
    const handles = zones.flatMap((_, index) => this.handlesOf(target, index, size));
    this.element.replaceChildren(ground, ...shade, ...shapes, ...handles);
  }

  private handlesOf(target: Target, index: number, size: Size): SVGElement[] {
    const { kind, zones } = target;
    const zone = zones[index];
    const radius = HANDLE_RADIUS / (this.element.getScreenCTM()?.a || 1);
    const handle = (part: string, [cx, cy]: Point, reshape: (point: Point) => Zone): SVGElement => {
      const circle = svg('circle', {
        cx,
        cy,
        r: part === 'side' ? SIDE_HANDLE_SHARE * radius : radius,
        class: `pw-${part}`,
      });
      this.drags.set(circle, (point) => zones.with(index, reshape(point)));
      return circle;
    };
    const sides = (kind === 'points' ? [] : midpointsOf(zone)).map((place, side) =>
      handle('side', place, (point) => withSide(zone, side, point, size)),
    );
    const corners = cornersOf(zone).map((place, corner) => {
      const circle = handle('corner', place, (point) => withCorner(zone, corner, point, size));
      circle.addEventListener('dblclick', () => {
        if (kind !== 'zones') return;
        const staysWhole = !isRectangle(zone) && zone.length > 3;
        const rest = staysWhole ? [zone.toSpliced(corner, 1)] : [];
        this.draft.change(target.toConfig(zones.toSpliced(index, 1, ...rest)));
      });
      return circle;
    });
    return [...sides, ...corners];
  }

  private pointOf({ clientX, clientY }: PointerEvent, { width, height }: Size): Point {
    const { x, y } = new DOMPoint(clientX, clientY).matrixTransform(
      this.element.getScreenCTM()?.inverse(),
    );
    return [clamp(Math.round(x), 0, width), clamp(Math.round(y), 0, height)];
  }

  /** The shapes are drawn afresh at each step, so the pointer is followed on the window. */
  private follow(down: PointerEvent): void {
    const { size } = this;
    const drag = down.target && this.drags.get(down.target);
    const target = size && targetOf(this.draft, size);
    if (!drag || !target || !size || down.button !== 0) return;
    down.preventDefault();
    const start = this.pointOf(down, size);
    const listening = new AbortController();
    const { signal } = listening;
    let hasMoved = false;
    const step = (event: PointerEvent): void => {
      hasMoved ||=
        Math.hypot(event.clientX - down.clientX, event.clientY - down.clientY) >= LEAST_DRAG;
      if (hasMoved) this.draft.change(target.toConfig(drag(this.pointOf(event, size), start)));
    };
    addEventListener('pointermove', step, { signal });
    for (const end of ['pointerup', 'pointercancel'])
      addEventListener(end, () => listening.abort(), { signal });
  }
}
