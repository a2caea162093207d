import type { Size } from '../../../image/pixel-image';
import { boolean, choice, color, integer, texts } from '../../../params';
import type { ParamValues, Rectangle } from '../../../params';

/** Unless a size is given, no cell is wider or higher than this. */
const AUTOMATIC_SIDE = 640;
const EMPTY_CELL = { width: 640, height: 360 };

const cellSide = { min: 1, max: 16384, optional: true, unit: 'px' } as const;

export const gridParams = {
  layout: choice(['grid', 'row', 'column'], {
    default: 'grid',
    help: '`grid` fills rows from left to right. `row` puts all images side by side, and `column` puts them below each other.',
  }),
  columns: integer({
    min: 1,
    max: 1024,
    optional: true,
    slider: [1, 8],
    placeholder: 'automatic',
    shownWhen: { layout: ['grid'] },
    help: 'The number of cells in each row. If it is empty, the grid has about as many rows as columns.',
  }),
  cellWidth: integer({
    ...cellSide,
    placeholder: 'automatic',
    help: `The width of each cell. If both sides are empty, a cell is as large as the largest image, up to ${AUTOMATIC_SIDE} pixels.`,
  }),
  cellHeight: integer({
    ...cellSide,
    placeholder: 'automatic',
    help: 'The height of each cell. If only one side is given, the other side follows the shape of the images.',
  }),
  showLabels: boolean({ default: true, help: 'Writes a label in the corner of each cell.' }),
  labels: texts({
    optional: true,
    placeholder: 'the topics',
    shownWhen: { showLabels: [true] },
    help: 'The labels of the cells, with commas between them. A camera without a label shows its topic.',
  }),
  gap: integer({
    min: 0,
    max: 1024,
    default: 4,
    unit: 'px',
    slider: [0, 32],
    advanced: true,
    help: 'The space between two cells.',
  }),
  background: color({
    default: '#000000',
    advanced: true,
    help: 'The colour of the gaps, and of the part of a cell that its image does not cover.',
  }),
};

export type GridParams = ParamValues<typeof gridParams>;
type CellParams = Pick<GridParams, 'cellWidth' | 'cellHeight'>;

/** One text holds the items of several cells with commas between them, as people type a list. */
export function splitItems(texts: readonly string[] = []): string[] {
  return (texts.length === 1 ? texts[0].split(/[,\n]/) : texts).map((item) => item.trim());
}

/** No image is shown larger than this, so a file need not be decoded any larger. */
export function cellBounds({ cellWidth, cellHeight }: CellParams): {
  maxWidth?: number;
  maxHeight?: number;
} {
  return cellWidth || cellHeight
    ? { maxWidth: cellWidth, maxHeight: cellHeight }
    : { maxWidth: AUTOMATIC_SIDE, maxHeight: AUTOMATIC_SIDE };
}

function cellSize(images: readonly Size[], params: CellParams): Size {
  const { maxWidth = Infinity, maxHeight = Infinity } = cellBounds(params);
  const largestScale = params.cellWidth || params.cellHeight ? Infinity : 1;
  const size = { width: 1, height: 1 };
  for (const { width, height } of images.length > 0 ? images : [EMPTY_CELL]) {
    const scale = Math.min(largestScale, maxWidth / width, maxHeight / height);
    size.width = Math.max(size.width, Math.round(width * scale));
    size.height = Math.max(size.height, Math.round(height * scale));
  }
  return { width: params.cellWidth ?? size.width, height: params.cellHeight ?? size.height };
}

/** The size of the whole grid, and the place of each cell. */
export function layOutGrid(
  images: readonly (Size | undefined)[],
  params: GridParams,
): Size & { cells: Rectangle[] } {
  const { layout, gap } = params;
  const count = images.length;
  const cell = cellSize(
    images.filter((image) => image !== undefined),
    params,
  );
  const inGrid = params.columns ?? Math.ceil(Math.sqrt(count));
  const columns = { grid: inGrid, row: count, column: 1 }[layout];
  return {
    width: columns * (cell.width + gap) - gap,
    height: Math.ceil(count / columns) * (cell.height + gap) - gap,
    cells: images.map((_, i) => ({
      left: (i % columns) * (cell.width + gap),
      top: Math.floor(i / columns) * (cell.height + gap),
      ...cell,
    })),
  };
}
