// A sensor's numbers, out of the forms in which messages carry them.
import { isTypedArray } from 'node:util/types';
import { describe, parameterError, PixelwireError } from '../../../errors';
import { toGray } from '../../../image/convert';
import { recognizeImage, toPixelImage } from '../../../image/input';
import { isSide, samplesOf, type ImageLike } from '../../../image/pixel-image';
import { checkJobBytes, checkPixels } from '../../../limits';
import { readJson, readNumber } from '../../../params/scalars';

type Numbers = ArrayLike<number>;

/** Row after row. A value that is missing is NaN. A plain list does not know its width. */
interface Readings {
  values: Numbers;
  width?: number;
}

/** What the main thread passes on: checked in its outline, with the long work left to the worker. */
export type SensorData = string | Readings | ImageLike;

const FORMS = 'a list of numbers, a list of rows, {data, width, height} or a gray image';
const MISSING = /^\s*(nan|null|)\s*$/i;
const STARTS_WITH_NUMBERS = /^\s*([[{]|([-+−]?[\d.]+|nan|null)(e[-+]?\d+)?([\s,;]|$))/i;
const LONGEST_FIRST_NUMBER = 200;

const inputError = (message: string): PixelwireError => new PixelwireError('PW_INPUT', message);

const isList = (value: unknown): value is ArrayLike<unknown> =>
  Array.isArray(value) || isTypedArray(value);

export function isTextOfNumbers(text: string): boolean {
  return STARTS_WITH_NUMBERS.test(text.slice(0, LONGEST_FIRST_NUMBER));
}

function readItem(item: unknown, index: number): number {
  if (typeof item === 'number') return item;
  if (typeof item === 'bigint') return Number(item);
  if (item === null || item === undefined || (typeof item === 'string' && MISSING.test(item)))
    return NaN;
  const value = readNumber(item);
  if (value !== undefined) return value;
  throw inputError(`expected numbers, but value ${index + 1} is ${describe(item)}`);
}

function joinRows(rows: ArrayLike<unknown>, width: number): Float64Array {
  checkPixels(width, rows.length);
  checkJobBytes(8 * width * rows.length, 'this list of numbers');
  const values = new Float64Array(width * rows.length);
  for (let y = 0, i = 0; y < rows.length; y++) {
    const row = rows[y];
    if (!isList(row) || row.length !== width) {
      const got = isList(row) ? `has ${row.length}` : `is ${describe(row)}`;
      throw inputError(
        `each row must have ${width} numbers like the first, but row ${y + 1} ${got}`,
      );
    }
    for (let x = 0; x < width; x++, i++) values[i] = readItem(row[x], i);
  }
  return values;
}

function fromList(list: ArrayLike<unknown>): Readings {
  const first = list[0];
  if ((isList(first) ? first : list).length === 0)
    throw inputError(`expected ${FORMS}, got an empty list`);
  if (isList(first)) return { values: joinRows(list, first.length), width: first.length };
  const isNumeric = isTypedArray(list) && typeof first === 'number';
  return { values: isNumeric ? (list as Numbers) : joinRows([list], list.length) };
}

/** Numbers in `data` or `values`, as opposed to the bytes of an image's pixels. */
function fromObject(fields: Record<string, unknown>): Readings | undefined {
  const list = fields.values ?? fields.data;
  const isImage = fields.type !== undefined || fields.info || (fields.channels ?? 1) !== 1;
  if (isImage || !isList(list)) return undefined;
  const { values, width: rowLength } = fromList(list);
  const [width = rowLength, height] = [fields.width, fields.height].map((side) => {
    if (side === undefined) return undefined;
    if (isSide(readNumber(side))) return readNumber(side);
    throw inputError(`width and height must be whole numbers from 1, got ${describe(side)}`);
  });
  if (width === undefined || height === undefined || values.length === width * height)
    return { values, width: width ?? (height && values.length / height) };
  if (isTypedArray(list) && list.BYTES_PER_ELEMENT === 1) return undefined;
  throw inputError(`expected ${width}×${height} = ${width * height} numbers, got ${values.length}`);
}

export function acceptSensorData(value: unknown): SensorData {
  if (typeof value === 'string' && isTextOfNumbers(value)) return value;
  if (isList(value)) return fromList(value);
  const fields = Object(value) as Record<string, unknown>;
  if (!(fields.values ?? fields.data ?? fields.bitmap ?? fields.rgba) || typeof value === 'string')
    throw inputError(`expected ${FORMS}, got ${describe(value)}`);
  return fromObject(fields) ?? (recognizeImage(value) as ImageLike);
}

/** JSON, or lines of numbers. Beside semicolons, tabs or spaces, a comma is a decimal comma. */
function parseText(text: string): unknown {
  checkJobBytes(32 * text.length, 'this text of numbers');
  // Python writes a missing value as NaN, which is not JSON.
  const json = readJson(text.replace(/\bnan\b/gi, 'null'));
  if (typeof json !== 'string') return json;
  if (/^\s*[[{]/.test(text)) throw inputError(`expected valid JSON, got ${describe(text)}`);
  const separator = [/;/, /\t/, /, /, / +/].find((each) => each.test(text.trim())) ?? ',';
  const rows = text
    .trim()
    .split(/[\r\n]\s*/)
    .map((line) => line.trim().replace(/[,;]$/, '').split(separator));
  return rows.length === 1 || rows.every((row) => row.length === 1) ? rows.flat() : rows;
}

function toReadings(data: SensorData): Readings {
  if (typeof data === 'string') return toReadings(acceptSensorData(parseText(data)));
  if ('values' in data) return data;
  const image = toGray(toPixelImage(data));
  return { values: samplesOf(image), width: image.width };
}

/** The numbers and their layout. `givenWidth` is the parameter. */
export function layOut(
  data: SensorData,
  givenWidth: number | undefined,
): { values: Numbers; width: number; height: number } {
  const { values, width = givenWidth } = toReadings(data);
  if (givenWidth !== undefined && width !== givenWidth)
    throw parameterError('width', `empty or ${width}, which is the input's own width`, givenWidth);
  if (!isSide(width) || values.length % width !== 0) {
    const expected = `the number of values in a row, which divides this list of ${values.length} evenly`;
    throw parameterError('width', expected, width);
  }
  return { values, width, height: values.length / width };
}
