import { html, icon, smallButton } from '../dom';
import type { Control, ControlOptions } from './control';
import { cell, structuredControl, type Editing, type View } from './structured';

type Rows = (number | string)[][];

const LARGEST_SIDE = 16;

/** The rows in another size. A kernel keeps its centre; other tables keep their top left. */
function resized(rows: Rows, width: number, height: number, isCentered?: boolean): Rows {
  const shift = (from: number, to: number): number => (isCentered ? (from - to) / 2 : 0);
  const [dx, dy] = [shift(rows[0].length, width), shift(rows.length, height)];
  return Array.from({ length: height }, (_, y) =>
    Array.from({ length: width }, (_, x) => rows[y + dy]?.[x + dx] ?? 0),
  );
}

/** Tints a cell by its weight, so that the shape of a kernel or a dither pattern shows. */
function tint(cells: HTMLElement[], rows: Rows): void {
  const weights = rows.flat().map((weight) => Number(weight) || 0);
  const largest = Math.max(...weights.map(Math.abs)) || 1;
  weights.forEach((weight, index) => {
    cells[index].classList.toggle('pw-negative', weight < 0);
    cells[index].style.setProperty('--pw-weight', `${(35 * Math.abs(weight)) / largest}%`);
  });
}

function stepper(noun: string, count: number, step: number, resize: (to: number) => void): Node {
  const fewer = smallButton(`Fewer ${noun}`, () => resize(count - step), icon('minus'));
  const more = smallButton(`More ${noun}`, () => resize(count + step), icon('plus'));
  fewer.disabled = count - step < 1;
  more.disabled = count + step > LARGEST_SIDE;
  return html('span', { class: 'pw-stepper' }, fewer, more, noun);
}

export function gridControl(options: ControlOptions<'matrix'>): Control {
  const { oddSides, columns } = options.spec;
  const step = oddSides ? 2 : 1;

  function draw(value: Rows | undefined, { keep, replace }: Editing<Rows>): View | undefined {
    const rows = structuredClone(value) ?? resized([[0]], columns ?? 3, columns ? 1 : 3);
    const [width, height] = [rows[0].length, rows.length];
    if (Math.max(width, height) > LARGEST_SIDE) return undefined;
    const cells: HTMLElement[] = rows.flatMap((row, y) =>
      row.map((weight, x) =>
        cell(weight, `Row ${y + 1}, column ${x + 1}`, (typed) => {
          row[x] = typed;
          if (!columns) tint(cells, rows);
          keep(structuredClone(rows));
        }),
      ),
    );
    // A table with fixed `columns` lists records, not weights, so it is not tinted.
    if (!columns) tint(cells, rows);
    const resize = (...size: [number, number]): void => replace(resized(rows, ...size, oddSides));
    const steppers = html(
      'span',
      { class: 'pw-steppers' },
      !columns && stepper('columns', width, step, (to) => resize(to, height)),
      stepper('rows', height, step, (to) => resize(width, to)),
    );
    const grid = html('div', { class: 'pw-grid', style: `--pw-columns: ${width}` }, ...cells);
    return { content: [grid], tools: [steppers] };
  }
  return structuredControl(options, draw);
}
