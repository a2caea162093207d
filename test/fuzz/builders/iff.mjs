import { be16, be32, bytesOf } from '../../support/codec-files.mjs';

function chunk(name, ...parts) {
  const data = bytesOf(parts);
  return [name, be32(data.length), data, Buffer.alloc(data.length % 2)];
}

/** A row of up to 16 pixels as uncompressed planes. */
function planesOf(row, planes) {
  const plane = (bit) =>
    row.reduce((word, pixel, x) => word | (((pixel >> bit) & 1) << (15 - x)), 0);
  return Array.from({ length: planes }, (_, bit) => be16(plane(bit)));
}

export function buildIff({
  form = 'ILBM',
  rows,
  planes,
  masking = 0,
  compression = 0,
  key = 0,
  chunks = {},
}) {
  const size = be16(rows[0].length, rows.length);
  const body = rows.map((row) =>
    form === 'ILBM' ? planesOf(row, planes) : [row, Buffer.alloc(row.length % 2)],
  );
  return bytesOf(
    chunk(
      'FORM',
      form,
      chunk('BMHD', size, be16(0, 0), [planes, masking, compression, 0], be16(key), [1, 1], size),
      Object.entries(chunks).map(([name, data]) => chunk(name, data)),
      chunk('BODY', body),
    ),
  );
}

const CMAP = [10, 20, 30, 40, 50, 60];
const changesInSecondRow = (flags, changes) => [
  be16(0, flags, 0, 2, 1, 0, 1, 1),
  be32(1, 0x40000000),
  changes,
];

export const samples = {
  ham6: buildIff({
    rows: [[0x1f, 0x01, 0x22, 0x33]],
    planes: 6,
    chunks: { CMAP, CAMG: be32(0x800) },
  }),
  withAlpha: buildIff({ rows: [[0x40030201]], planes: 32 }),
  halfBrite: buildIff({ rows: [[1, 33]], planes: 6, chunks: { CMAP, CAMG: be32(0x80) } }),
  chunky: buildIff({
    form: 'PBM ',
    rows: [[1], [0]],
    planes: 8,
    masking: 2,
    key: 1,
    chunks: { CMAP },
  }),
  smallChanges: buildIff({
    rows: [[1], [1], [1]],
    planes: 1,
    chunks: { CMAP, PCHG: changesInSecondRow(1, [1, 0, 0x1f, 0x21]) },
  }),
  bigChanges: buildIff({
    rows: [[1], [1], [1]],
    planes: 1,
    chunks: { CMAP, PCHG: changesInSecondRow(2, [be16(1, 1), 0, 255, 17, 34]) },
  }),
};
