// Moves and reshapes an item, in the form and the units that it was written in.
import { kindOf } from '../../../src/operations/draw/internal/item-params';
import { isInFractions, type Point, type Rectangle, type Units } from '../../../src/params';
import { readItems, readPoint } from '../../../src/params/collections';
import { readNumber } from '../../../src/params/scalars';
import type { Size } from '../geometry';
import type { Item } from './kinds';

/** A point that can be dragged, and the item once that point has moved by some pixels. */
export interface Handle {
  at: Point;
  drag(by: Point): Item;
}

const X_KEY = /^(left|right|x|x[12]|x_?m(in|ax))$/i;
const Y_KEY = /^(top|bottom|y|y[12]|y_?m(in|ax))$/i;
const POINT_KEYS = ['center', 'from', 'to'];
const FRACTION_DIGITS = 4;
const MOST_HANDLES = 32;

export class Mover {
  private readonly points: Point[];
  /** The pixels in one of the item's units, across and down. */
  private readonly unit: Point;

  constructor(
    private readonly item: Item,
    size: Size,
    units: Units,
  ) {
    this.points = readItems(item.points, readPoint) ?? [];
    const numbers = Object.entries(item)
      .filter(
        ([key]) =>
          X_KEY.test(key) ||
          Y_KEY.test(key) ||
          /^(width|height|bbox|points|center|from|to)$/.test(key),
      )
      .flatMap(([, value]) => [value].flat(2))
      .flatMap((value) => readNumber(value) ?? []);
    const diagonal = numbers.map((value): Point => [value, value]);
    const isFractions = isInFractions(diagonal, (item.units ?? units) as Units);
    this.unit = isFractions ? [size.width, size.height] : [1, 1];
  }

  moved(by: Point): Item {
    const { item } = this;
    const changed: Item =
      kindOf(item) === 'text' && item.anchor ? { left: 0, top: 0, ...item } : { ...item };
    for (const [key, value] of Object.entries(changed)) {
      if (X_KEY.test(key)) changed[key] = this.add(value, by, 0);
      else if (Y_KEY.test(key)) changed[key] = this.add(value, by, 1);
      else if (POINT_KEYS.includes(key) || key === 'bbox') changed[key] = this.shifted(value, by);
    }
    if (this.points.length > 0)
      changed.points = this.points.map((point) => this.shifted(point, by));
    return changed;
  }

  /** `area` is where the item was drawn. */
  handles({ left, top, width, height }: Rectangle): Handle[] {
    const { item, points, unit } = this;
    const grown = (key: string, by: Point, axis: 0 | 1): Item => {
      const value = this.add(item[key], by, axis);
      return { [key]: typeof value === 'number' ? Math.max(value, 1 / unit[axis]) : value };
    };
    if (item.width !== undefined) {
      const drag = (by: Point): Item => ({
        ...item,
        ...grown('width', by, 0),
        ...grown('height', by, 1),
      });
      return [{ at: [left + width, top + height], drag }];
    }
    const side: Point = [left + width, top + height / 2];
    if (item.radius !== undefined)
      return [{ at: side, drag: (by) => ({ ...item, ...grown('radius', by, 0) }) }];
    if (
      kindOf(item) === 'text' &&
      !item.anchor &&
      item.align !== 'center' &&
      item.align !== 'right'
    ) {
      const wrapWidth = readNumber(item.wrapWidth) ?? width;
      const drag = ([dx]: Point): Item => ({
        ...item,
        wrapWidth: Math.max(Math.round(wrapWidth + dx), 1),
      });
      return [{ at: [(readNumber(item.left) ?? 0) * unit[0] + wrapWidth, side[1]], drag }];
    }
    return points.slice(0, MOST_HANDLES).map((point, index) => ({
      at: [point[0] * unit[0], point[1] * unit[1]],
      drag: (by) => ({ ...item, points: points.with(index, this.shifted(point, by) as Point) }),
    }));
  }

  /** A placeholder stays as it is. */
  private add(value: unknown, by: Point, axis: 0 | 1): unknown {
    const number = readNumber(value, { unit: 'px' });
    if (number === undefined) return value;
    return Number((number + by[axis] / this.unit[axis]).toFixed(FRACTION_DIGITS));
  }

  private shifted(list: unknown, by: Point): unknown {
    if (!Array.isArray(list)) return list;
    return list.map((value, i) => (i === 0 || i === 1 ? this.add(value, by, i) : value));
  }
}
