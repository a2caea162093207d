import { boxItemsOf, checkZones, readZones, ZONES_EXPECTED } from './box-forms';
import { describeMatrixShape, readItems, readMatrix, readNumbers, readPoints } from './collections';
import {
  COLOR_FORMS,
  describeRange,
  readBoolean,
  readChoice,
  readColor,
  readJson,
  readNumber,
  readText,
  splitColors,
} from './scalars';
import type { Count, Kind, ParamSpec, SpecOf } from './spec';

interface Reader<K extends Kind> {
  read(value: unknown, spec: SpecOf<K>): unknown;
  expects(spec: SpecOf<K>): string;
}

function howMany({ minItems = 0, maxItems }: Count): string {
  if (maxItems === undefined) return minItems > 1 ? `${minItems} or more ` : '';
  return minItems === maxItems ? `${maxItems} ` : `${minItems} to ${maxItems} `;
}

function readNumberParam(value: unknown, spec: SpecOf<'number'>): number | string | undefined {
  if (spec.takesPercent && typeof value === 'string' && value.includes('%')) {
    const percent = readNumber(value, { unit: '%', above: spec.min && 0 });
    return percent === undefined ? undefined : `${percent}%`;
  }
  if (!spec.takesDecimals) return readNumber(value, spec);
  const { min, unit } = spec;
  return readNumber(value, { unit, above: min && min - 1, below: Number.MAX_SAFE_INTEGER });
}

function readList(value: unknown, spec: SpecOf<'list'>): unknown[] | undefined {
  const given = spec.holdsBoxes ? boxItemsOf(value) : readJson(value);
  const isOneItem =
    typeof given === 'object' && !Array.isArray(given) && !ArrayBuffer.isView(given);
  return readItems(isOneItem ? [given] : given, (item) => item, spec);
}

function readTexts(value: unknown): string[] | undefined {
  const given = readJson(value);
  return readItems(Array.isArray(given) ? given : [value], readText);
}

const READERS: { [K in Kind]: Reader<K> } = {
  number: {
    read: readNumberParam,
    expects: (spec) => `${spec.odd ? 'an' : 'a'} ${describeRange(spec)}`,
  },
  boolean: { read: readBoolean, expects: () => 'true or false (or on, off, yes, no)' },
  choice: {
    read: (value, { choices, aliases }) => readChoice(value, choices, aliases),
    expects: ({ choices }) => `one of ${choices.join(', ')}`,
  },
  text: { read: readText, expects: () => 'text' },
  texts: { read: readTexts, expects: () => 'text or a list of texts' },
  code: {
    read: (value) => (typeof value === 'string' ? value : undefined),
    expects: () => 'JavaScript code',
  },
  color: { read: readColor, expects: () => `a colour as ${COLOR_FORMS}` },
  colors: {
    read(value, spec) {
      const given = readJson(value);
      return readItems(typeof given === 'string' ? splitColors(given) : given, readColor, spec);
    },
    expects: (spec) => `a list of ${howMany(spec)}colours, each ${COLOR_FORMS}`,
  },
  numbers: {
    read: readNumbers,
    expects: (spec) => `a list of ${howMany(spec)}${describeRange(spec, 'numbers')}`,
  },
  matrix: {
    read: readMatrix,
    expects: (spec) => `rows of ${describeRange(spec, 'numbers')}, ${describeMatrixShape(spec)}`,
  },
  points: {
    read: readPoints,
    expects: (spec) => `a list of ${howMany(spec)}points [x, y]`,
  },
  zones: {
    read: (value, { unitsKey }) => (unitsKey ? checkZones(value) : readZones(value)),
    expects: () => ZONES_EXPECTED,
  },
  image: { read: (value) => value, expects: () => 'an image' },
  list: { read: readList, expects: (spec) => spec.expects },
};

/** The checked value, or undefined if it is wrong. Reading a checked value gives it back. */
export function readValue(spec: ParamSpec, value: unknown): unknown {
  return (READERS[spec.kind] as Reader<Kind>).read(value, spec);
}

/** Completes "<key> must be …". */
export function expectation(spec: ParamSpec): string {
  return (READERS[spec.kind] as Reader<Kind>).expects(spec);
}
