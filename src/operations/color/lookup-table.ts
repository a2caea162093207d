import { defineOperation } from '../../define/operation';
import { parameterError } from '../../errors';
import { directChannels, directTypeOf } from '../../image/convert';
import { maxSample, type PixelImage } from '../../image/pixel-image';
import { list } from '../../params';
import { readNumber } from '../../params/scalars';
import { mapSamples, type Curve } from './internal/point';

function readTable(key: string, table: unknown, image: PixelImage): Curve {
  const max = maxSample({ type: directTypeOf(image) });
  if (!Array.isArray(table) || table.length !== max + 1)
    throw parameterError(key, `a list of ${max + 1} numbers for this ${image.type} image`, table);
  const entries = Array.from(table, (given, v) => {
    const entry = readNumber(given, { min: 0, max, integer: true });
    if (entry === undefined)
      throw parameterError(`${key}[${v}]`, `a whole number from 0 to ${max}`, given);
    return entry;
  });
  return (v) => entries[v];
}

function readTables(tables: unknown[], image: PixelImage): Curve[] {
  if (!Array.isArray(tables[0])) return [readTable('tables', tables, image)];
  const isColor = directChannels(image) === 3;
  if (tables.length !== 1 && !(isColor && tables.length === 3)) {
    const expected = isColor
      ? 'one table, or three for red, green and blue'
      : `one table for this ${image.type} image (pw-to-rgb24 gives it three channels)`;
    throw parameterError('tables', expected, tables);
  }
  return Array.from(tables, (table, channel) => readTable(`tables[${channel}]`, table, image));
}

/** Smoothstep over 0..255. */
const sCurve = (_: unknown, v: number): number => Math.round((v * v * (765 - 2 * v)) / 255 ** 2);

export const lookupTable = defineOperation({
  id: 'lookup-table',
  paletteLabel: 'tone curve / LUT',
  summary: 'Replaces each pixel value with its entry in a table.',
  help: 'A table can describe any tone curve. For false colours, use `pw-heatmap`, or put `pw-to-rgb24` before this node and give three tables.',
  starters: { tables: `[${Array.from({ length: 256 }, sCurve).join(', ')}]` },
  params: {
    tables: list({
      expects: 'a list of whole numbers, or three such lists',
      minItems: 1,
      help: 'Give one list for all channels, or three lists for red, green and blue. Each list has 256 numbers from 0 to 255. For a 16-bit image, each has 65536 numbers from 0 to 65535.',
    }),
  },
  inPlace: true,
  apply: (image, { tables }, { create }) => mapSamples(image, readTables(tables, image), create),
});
