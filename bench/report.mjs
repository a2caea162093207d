export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** Three significant digits. */
export const figure = (value) => String(Number(value.toPrecision(3)));

/** Prints a Markdown table row by row, since each takes a while to measure. */
export function startTable(title, ...columns) {
  const row = (...cells) =>
    console.log(
      `| ${cells.map((cell) => (typeof cell === 'number' ? figure(cell) : (cell ?? ''))).join(' | ')} |`,
    );
  console.log(`\n### ${title}\n`);
  row(...columns);
  row(...columns.map(() => '---'));
  return row;
}

export const atLeast = (value, floor) =>
  `${figure(value)} (${value >= floor ? 'floor' : 'BELOW the floor of'} ${floor})`;
export const atMost = (value, limit) =>
  `${figure(value)} (${value <= limit ? 'limit' : 'OVER the limit of'} ${limit})`;
