// A picture's frame and scans, as both reading and writing see them.
import type { Size } from '../../image/pixel-image';
import { damaged, unsupported } from '../codec';
import type { Segment } from './markers';

export interface Component {
  id: number;
  /** Its blocks in a minimum coded unit (MCU). */
  across: number;
  down: number;
  quantizationSlot: number;
}

export interface Frame extends Size {
  /** The start-of-frame marker, which tells the coding process. */
  marker: number;
  components: Component[];
}

export const LONGEST_CODE_BITS = 16;
const LONE_BLOCK = { across: 1, down: 1 };

/** A count of the codes of each length, then the symbols. */
export type HuffmanTable = Buffer;

export interface Scan {
  /** `index` is the component's place in the frame. */
  components: { index: number; dc: HuffmanTable; ac: HuffmanTable }[];
  /** The coefficients it holds, in zigzag order. */
  first: number;
  last: number;
  /** Successive approximation: the lowest bit of the scan before, and of this one, a nibble each. */
  bits: number;
  /** MCUs between restart markers, or 0. */
  restartInterval: number;
  data: Buffer;
}

/** A scan that is still to be written. */
export type ScanHeader = Omit<Scan, 'data'>;

export interface Picture {
  frame: Frame;
  /** For each component: 64 steps in zigzag order, of one byte or two. */
  quantization: Buffer[];
  scans: Scan[];
}

/** Baseline, extended and progressive; then the last two with arithmetic coding. */
const READ_PROCESSES = [0xc0, 0xc1, 0xc2, 0xc9, 0xca];
const REFUSED_PROCESSES: [string, number[]][] = [
  ['lossless JPEG', [0xc3, 0xcb]],
  ['hierarchical JPEG', [0xc5, 0xc6, 0xc7, 0xcd, 0xce, 0xcf, 0xde]],
  ['JPEG-LS', [0xf7]],
];
const CONVERT = 'convert it to an ordinary JPEG or a PNG first';
export const NEEDS_SHARP = 'install the sharp package, or convert it to a baseline JPEG';

export function isProgressive({ marker }: Frame): boolean {
  return (marker & 3) === 2;
}

export function isArithmetic({ marker }: Frame): boolean {
  return (marker & 8) !== 0;
}

/** Whether the scan has Huffman codes for the blocks' averages: it is sequential, or their first. */
export function startsDc({ first, bits }: Pick<Scan, 'first' | 'bits'>): boolean {
  return first === 0 && bits >> 4 === 0;
}

function readComponent(fields: Buffer, isAlone: boolean): Component {
  const [id, sampling, quantizationSlot] = fields;
  // Sampling factors are relative, so those of a lone component mean nothing.
  const [across, down] = isAlone ? [1, 1] : [sampling >> 4, sampling & 15];
  if (Math.min(across, down) < 1 || Math.max(across, down) > 4)
    throw damaged('JPEG', `a component's sampling is ${across}×${down}`);
  return { id, across, down, quantizationSlot };
}

/** The frame that this segment starts, if it starts one. */
export function readFrame({ marker, body }: Segment): Frame | undefined {
  const refused = REFUSED_PROCESSES.find(([, markers]) => markers.includes(marker));
  if (refused) throw unsupported(refused[0], CONVERT);
  if (!READ_PROCESSES.includes(marker)) return undefined;
  const [precision, count] = [body[0], body[5]];
  if (!(body.length >= 6 + 3 * count)) throw damaged('JPEG', 'its frame header is too short');
  if (precision !== 8) throw unsupported(`JPEG with ${precision}-bit samples`, CONVERT);
  if (![1, 3, 4].includes(count)) throw unsupported(`JPEG with ${count} components`, CONVERT);
  const [height, width] = [body.readUInt16BE(1), body.readUInt16BE(3)];
  const components = Array.from({ length: count }, (_, i) =>
    readComponent(body.subarray(6 + 3 * i), count === 1),
  );
  return { marker, width, height, components };
}

/** The size in pixels of an MCU that has all components. */
export function mcuSize({ components }: Frame): Size {
  return {
    width: 8 * Math.max(...components.map(({ across }) => across)),
    height: 8 * Math.max(...components.map(({ down }) => down)),
  };
}

/** A component's blocks, with the padding that fills whole MCUs. */
export function paddedBlocks(frame: Frame, index: number): { columns: number; rows: number } {
  const [mcu, { across, down }] = [mcuSize(frame), frame.components[index]];
  return {
    columns: across * Math.ceil(frame.width / mcu.width),
    rows: down * Math.ceil(frame.height / mcu.height),
  };
}

/** One of the blocks of a scan's MCU. */
export interface Member {
  /** Its component's place in the frame. */
  index: number;
  dc: HuffmanTable;
  ac: HuffmanTable;
  /** Its place among its component's `across` by `down` blocks in the MCU. */
  x: number;
  y: number;
  across: number;
  down: number;
  /** In the MCUs from this column or row on, it is padding outside the picture. */
  columns: number;
  rows: number;
}

export function membersOf(frame: Frame, { components }: Pick<Scan, 'components'>): Member[] {
  return components.flatMap((component) => {
    const { index, dc, ac } = component;
    const { across, down } = components.length > 1 ? frame.components[index] : LONE_BLOCK;
    const inside = gridOf(frame, { components: [component] });
    return Array.from({ length: across * down }, (_, i) => {
      const [x, y] = [i % across, Math.floor(i / across)];
      const columns = Math.ceil((inside.columns - x) / across);
      const rows = Math.ceil((inside.rows - y) / down);
      return { index, dc, ac, x, y, across, down, columns, rows };
    });
  });
}

/** How a scan tiles the picture with MCUs. */
export interface Grid {
  columns: number;
  rows: number;
  /** In pixels. */
  rowHeight: number;
  /** The blocks of an MCU, each as its component's place in the scan. */
  blocks: number[];
}

/** In a scan of one component, each block is an MCU. */
export function gridOf(frame: Frame, scan: Pick<Scan, 'components'>): Grid {
  const members = scan.components.map(({ index }) => frame.components[index]);
  const lone = members.length === 1 ? members[0] : undefined;
  const [mcu, { across, down }] = [mcuSize(frame), lone ?? LONE_BLOCK];
  return {
    columns: Math.ceil((frame.width * across) / mcu.width),
    rows: Math.ceil((frame.height * down) / mcu.height),
    rowHeight: mcu.height / down,
    blocks: lone ? [0] : members.flatMap(({ across, down }, i) => Array(across * down).fill(i)),
  };
}

/** All components together. */
export function sampleCount({ width, height, components }: Frame): number {
  const blocks = components.map(({ across, down }) => across * down);
  return (width * height * blocks.reduce((a, b) => a + b)) / Math.max(...blocks);
}

/** Something made once for each of a scan's Huffman tables, which components often share. */
export function perTable<T>(
  { components }: Pick<Scan, 'components'>,
  make: (table: HuffmanTable, slot: number) => T,
): { of(table: HuffmanTable): T; map<U>(change: (made: T) => U): Map<HuffmanTable, U> } {
  const tables = [...new Set(components.flatMap(({ dc, ac }) => [dc, ac]))];
  const made = tables.map(make);
  return {
    of: (table) => made[tables.indexOf(table)],
    map: (change) => new Map(tables.map((table, slot) => [table, change(made[slot])])),
  };
}
