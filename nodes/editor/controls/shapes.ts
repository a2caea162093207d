// Points and zones as numbers. The preview lets the user drag the same values on the picture.
import { isRectangle, type Point, type Rectangle, type Zone } from '../../../src/params';
import { html, icon, smallButton } from '../dom';
import { isPlainZone, RECTANGLE_KEYS } from '../geometry';
import type { Control, ControlOptions } from './control';
import { cell, structuredControl, type Editing, type View } from './structured';

const MOST_LINES = 32;

function line(name: Node | string, ...content: (Node | string | false)[]): HTMLElement {
  return html('div', { class: 'pw-line' }, html('span', { class: 'pw-name' }, name), ...content);
}

function remover<T>(items: T[], index: number, { replace }: Editing<T[]>): HTMLElement {
  const remove = (): void => replace(items.filter((_, other) => other !== index));
  return smallButton('Remove', remove, icon('times'));
}

/** A cell for each number of a point or a rectangle, which typing changes in place. */
function cellsOf(part: object, keys: readonly (string | number)[], onInput: () => void): Node[] {
  return keys.map((key) =>
    cell(Reflect.get(part, key), typeof key === 'number' ? 'xy'[key] : key, (typed) => {
      Reflect.set(part, key, typed);
      onInput();
    }),
  );
}

export function pointsControl(options: ControlOptions<'points'>): Control {
  const { minItems = 0, maxItems = MOST_LINES } = options.spec;

  function draw(value: Point[] | undefined, editing: Editing<Point[]>): View | undefined {
    const points = structuredClone(value) ?? Array.from({ length: minItems }, (): Point => [0, 0]);
    if (points.length > MOST_LINES) return undefined;
    const keep = (): void => editing.keep(structuredClone(points));
    const content = points.map((point, index) =>
      line(
        String(index + 1),
        ...cellsOf(point, [0, 1], keep),
        points.length > minItems && remover(points, index, editing),
      ),
    );
    const add = (): void => editing.replace([...points, [0, 0]]);
    const adder = smallButton('Add a point', add, icon('plus'), ' point');
    return { content, tools: points.length < maxItems ? [adder] : [] };
  }
  return structuredControl(options, draw);
}

/** Each new zone lies a little beside the one before. */
function newRectangle(count: number): Rectangle {
  return { left: 40 + 30 * count, top: 40 + 30 * count, width: 160, height: 120 };
}

function newPolygon(count: number): Point[] {
  const { left, top, width, height } = newRectangle(count);
  return [
    [left + width / 2, top],
    [left + width, top + height],
    [left, top + height],
  ];
}

function drawZones(value: Zone[] = [], editing: Editing<Zone[]>): View | undefined {
  if (value.length > MOST_LINES || !value.every(isPlainZone)) return undefined;
  const zones = structuredClone(value);
  const keep = (): void => editing.keep(structuredClone(zones));
  const lines = zones.map((zone, index) => {
    const parts = isRectangle(zone)
      ? cellsOf(zone, RECTANGLE_KEYS, keep)
      : [html('span', { class: 'pw-remark' }, `a polygon of ${zone.length} corners`)];
    return line(String(index + 1), ...parts, remover(zones, index, editing));
  });
  const heads = RECTANGLE_KEYS.map((side) => html('span', { class: 'pw-head' }, side));
  const adder = (name: string, create: (count: number) => Zone): HTMLElement => {
    const add = (): void => editing.replace([...zones, create(zones.length)]);
    return smallButton(`Add a ${name}`, add, icon('plus'), ` ${name}`);
  };
  if (zones.some(isRectangle)) lines.unshift(line('', ...heads));
  const hint = html(
    'span',
    { class: 'pw-remark' },
    'No zones yet: drag on the picture to draw one.',
  );
  return {
    content: zones.length > 0 ? lines : [hint],
    tools: [adder('rectangle', newRectangle), adder('polygon', newPolygon)],
  };
}

export function zonesControl(options: ControlOptions<'zones'>): Control {
  return structuredControl(options, drawZones);
}
