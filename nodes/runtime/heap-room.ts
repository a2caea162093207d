// V8 counts frames against the JavaScript heap's room to grow. Node-RED allocates little else, so
// that room is about 8 MB, and every fourth 1080p frame sets off a full collection, which costs more
// than decoding it. With more room, frames die young and cheaply. So while large frames flow, the
// heap's growth factor is fixed, within the range of 1.1 to 4 from which V8 picks it anyway.
import { getHeapStatistics, setFlagsFromString } from 'node:v8';
import { collectIfHuge, collectWhenQuiet } from '../../src/runner/garbage';
import { waitingBytes } from '../../src/runner/queue';
import { getSettings } from '../../src/settings';

const FLAG = '--heap-growing-percent';
const LEFT_TO_V8 = 0;
const LARGE_FRAME_BYTES = 2e6;
/** More is no use: 64 MB of new Buffers set off a full collection regardless. */
const ROOM_BYTES = 90e6;
/** The more messages wait, the more memory matters beside the last tenth of speed. */
const ROOM_IN_A_BACKLOG = [
  { waiting: 100e6, room: ROOM_BYTES / 8 },
  { waiting: 20e6, room: ROOM_BYTES / 4 },
];
const [LEAST_PERCENT, MOST_PERCENT] = [30, 250];
const REVIEW_MS = 10_000;
/** Fewer frames than this in a review's time cost too little to matter. */
const STREAM_FRAMES = 10;

const isUsersOwn = process.execArgv.some((flag) => flag.replaceAll('_', '-').startsWith(FLAG));
let percent = LEFT_TO_V8;
let frames = 0;
let timer: NodeJS.Timeout | undefined;

function setPercent(wanted: number): void {
  if (wanted !== percent) setFlagsFromString(`${FLAG}=${(percent = wanted)}`);
}

function backlogRoom(): number | undefined {
  return ROOM_IN_A_BACKLOG.find(({ waiting }) => waitingBytes() > waiting)?.room;
}

function makeRoom(): void {
  const heapBytes = getHeapStatistics().used_heap_size;
  const percentFor = (room: number): number => 10 * Math.ceil((10 * room) / heapBytes);
  // A heap that large has room enough.
  if (percentFor(ROOM_BYTES) < LEAST_PERCENT) return setPercent(LEFT_TO_V8);
  setPercent(Math.min(percentFor(backlogRoom() ?? ROOM_BYTES), MOST_PERCENT));
}

function review(): void {
  if (frames < STREAM_FRAMES) return releaseHeapRoom();
  frames = 0;
  timer?.refresh();
}

/** Tells that a node has given a value of this many bytes. */
export function noteFrame(bytes: number): void {
  if (bytes < LARGE_FRAME_BYTES) return;
  collectWhenQuiet();
  collectIfHuge(bytes);
  if (isUsersOwn || !getSettings().tuneHeap) return;
  timer ??= setTimeout(review, REVIEW_MS).unref();
  // A burst needs its tight heap from the first frame on.
  if (++frames % STREAM_FRAMES === 0 || backlogRoom() !== undefined) makeRoom();
}

/** Leaves the heap to V8 again. */
export function releaseHeapRoom(): void {
  clearTimeout(timer);
  timer = undefined;
  frames = 0;
  setPercent(LEFT_TO_V8);
}

/** The growth that is fixed now, in percent; 0 when it is left to V8. */
export function heapGrowthPercent(): number {
  return percent;
}
