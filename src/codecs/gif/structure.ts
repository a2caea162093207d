import type { Size } from '../../image/pixel-image';
import type { Rectangle } from '../../params';
import { addComment } from '../shared/comments';
import { cutShort } from '../shared/cut-short';
import { grayRamp } from '../shared/indexed';
import {
  Block,
  Disposal,
  Extension,
  HAS_TABLE,
  IS_INTERLACED,
  joinSubBlocks,
  LOOP_APPLICATION,
  MS_PER_TICK,
  skipSubBlocks,
} from './blocks';

const SCREEN_END = 13;
const DESCRIPTOR_BYTES = 10;
const PROFILE_APPLICATION = 'ICCRGBG1012';

interface Control {
  disposal: number;
  /** In milliseconds. */
  delay: number;
  transparentIndex?: number;
}

export interface Frame extends Rectangle, Control {
  palette: Buffer;
  isInterlaced: boolean;
  /** The size of a literal LZW code, then the sub-blocks. */
  data: Buffer;
}

export interface Animation extends Size {
  frames: Frame[];
  comments: string[];
  backgroundIndex: number;
  /** How often it plays; 0 is for ever. */
  loopCount: number;
  pixelAspect?: number;
  profile?: Buffer;
}

const NO_CONTROL: Control = { disposal: Disposal.keep, delay: 0 };

const tableBytes = (flags: number): number => (flags & HAS_TABLE ? 6 << (flags & 7) : 0);

function readControl(data: Buffer): Control {
  if (data.length < 4) return NO_CONTROL;
  const disposal = (data[0] >> 2) & 7;
  return {
    // Some early writers set the wrong bit for "restore", and browsers go along.
    disposal: disposal === 4 ? Disposal.restore : disposal,
    delay: data.readUInt16LE(1) * MS_PER_TICK,
    transparentIndex: data[0] & 1 ? data[3] : undefined,
  };
}

/** The file counts the repeats after the first play. */
function readLoopCount(data: Buffer): number | undefined {
  const name = `${LOOP_APPLICATION}\x01`;
  if (data.length < name.length + 2 || data.toString('latin1', 0, name.length) !== name) return;
  const repeats = data.readUInt16LE(name.length);
  return repeats === 0 ? 0 : repeats + 1;
}

function readProfile(data: Buffer): Buffer | undefined {
  const { length } = PROFILE_APPLICATION;
  return data.toString('latin1', 0, length) === PROFILE_APPLICATION
    ? data.subarray(length)
    : undefined;
}

function readFrame(
  bytes: Buffer,
  at: number,
  globalTable: Buffer,
  control: Control,
): { frame: Frame; end: number } {
  const [left, top, width, height] = [1, 3, 5, 7].map((field) => bytes.readUInt16LE(at + field));
  const flags = bytes[at + 9];
  const dataStart = at + DESCRIPTOR_BYTES + tableBytes(flags);
  const hasWholeTable = flags & HAS_TABLE && dataStart <= bytes.length;
  const palette = hasWholeTable ? bytes.subarray(at + DESCRIPTOR_BYTES, dataStart) : globalTable;
  const isInterlaced = (flags & IS_INTERLACED) !== 0;
  const end = skipSubBlocks(bytes, dataStart + 1);
  const data = bytes.subarray(dataStart, end);
  return { frame: { left, top, width, height, palette, isInterlaced, data, ...control }, end };
}

/** Finds the frames. As in browsers, the file ends at the first thing that is no block. */
export function readStructure(bytes: Buffer): Animation {
  if (bytes.length < SCREEN_END) throw cutShort('GIF', 'header');
  let at = SCREEN_END + tableBytes(bytes[10]);
  const globalTable = at > SCREEN_END ? bytes.subarray(SCREEN_END, at) : grayRamp(2);
  const frames: Frame[] = [];
  const comments: string[] = [];
  let [control, loopCount] = [NO_CONTROL, 1];
  let profile: Buffer | undefined;
  while (at + DESCRIPTOR_BYTES <= bytes.length || bytes[at] === Block.extension) {
    if (bytes[at] === Block.image) {
      const { frame, end } = readFrame(bytes, at, globalTable, control);
      frames.push(frame);
      at = end;
      control = NO_CONTROL;
    } else if (bytes[at] === Block.extension) {
      const [label, end] = [bytes[at + 1], skipSubBlocks(bytes, at + 2)];
      const data = joinSubBlocks(bytes.subarray(at + 2, end));
      if (label === Extension.control) control = readControl(data);
      if (label === Extension.comment) addComment(comments, data);
      if (label === Extension.application) {
        loopCount = readLoopCount(data) ?? loopCount;
        profile ??= readProfile(data);
      }
      at = end;
    } else if (bytes[at++] !== 0) {
      // Only stray zeros between blocks are passed over.
      break;
    }
  }
  if (frames.length === 0 && at + DESCRIPTOR_BYTES > bytes.length && bytes[at] !== Block.trailer)
    throw cutShort('GIF', 'header');
  // A screen too small for the first frame grows, as it does in browsers.
  const { left = 0, top = 0, width = 0, height = 0 } = frames.at(0) ?? {};
  return {
    width: Math.max(bytes.readUInt16LE(6), left + width),
    height: Math.max(bytes.readUInt16LE(8), top + height),
    frames,
    comments,
    backgroundIndex: bytes[11],
    loopCount,
    // GIF89a's formula for the width of a pixel.
    pixelAspect: bytes[12] > 0 ? (bytes[12] + 15) / 64 : undefined,
    profile,
  };
}
