// The JPEG kernels check no bounds, so they get a closer look than other decoders. Each spoilt file
// is decoded twice, in memory full of different rubbish, with a guard around every block of it.
import { decodeJpeg } from '#src/codecs/jpeg/decode';
import { readHeader } from '#src/codecs/jpeg/header';
import { walkSegments } from '#src/codecs/jpeg/markers';
import { codecNamed } from '#src/codecs/registry';
import { withSimd } from '#src/kernels/simd';
import { randomSource } from '../support/images.mjs';
import { samplesFor } from './samples.mjs';
import { changeBytes } from './spoil.mjs';

const MAX_PIXELS = 70000;
/** What kernels may write past the end of a block. */
const SLACK_BYTES = 64;
const GUARD_BYTES = 256;
/** Asking for the processor time costs nearly as much as a try. */
const TIMED_TOGETHER = 50;
const [FRAME_MARKERS, START_OF_SCAN] = [[0xc0, 0xc1, 0xc2], 0xda];

const pick = (list, random) => list[random(list.length)];

/** Changes that keep the segments in order, so that the file gets as far as the kernels. */
const CHANGES = [
  function anySegment(segments, random) {
    const { body } = pick(segments, random);
    body[random(body.length || 1)] = pick([random(256), random(16), 16 * random(16)], random);
  },
  function size(segments, random) {
    const { body } = segments.find(({ marker }) => FRAME_MARKERS.includes(marker));
    body.writeUInt16BE(1 + random(pick([4, 40, 40, 300], random)), 1 + 2 * random(2));
  },
  function sampling(segments, random) {
    const { body } = segments.find(({ marker }) => FRAME_MARKERS.includes(marker));
    body[7 + 3 * random(body[5])] = 17 + 16 * random(4) + random(4);
  },
  function band(segments, random) {
    const scans = segments.filter(({ marker }) => marker === START_OF_SCAN);
    const { body } = pick(scans, random);
    body[body.length - 1 - random(3)] = random(64);
  },
  function data(segments, random, bytes) {
    const scans = segments.filter(({ marker }) => marker === START_OF_SCAN);
    const start = pick(scans, random).end + random(40);
    const same = pick([undefined, undefined, 0, 0xfe, 0xff], random);
    for (let i = random(12); i >= 0; i--) bytes[start + i] = same ?? random(256);
  },
];

function spoil({ bytes: original, places }, random) {
  const bytes = Buffer.from(original);
  const segments = places.map((each) => ({
    ...each,
    body: bytes.subarray(each.start + 4, each.end),
  }));
  for (let left = random(4); left > 0; left--) pick(CHANGES, random)(segments, random, bytes);
  if (random(3) === 0) return changeBytes(bytes, random);
  if (random(8) === 0) return bytes.subarray(0, 1 + random(bytes.length));
  // More data lets a changed picture run to its end.
  const more = Buffer.alloc(random(300)).map(() => random(255));
  return Buffer.concat([bytes.subarray(0, -2), more, bytes.subarray(-2)]);
}

function anyPlan({ width, height }, random) {
  const [left, top] = random(2) ? [0, 0] : [random(width), random(height)];
  const region = { left, top, width: width - left, height: height - top };
  if (random(2)) region.width = 1 + random(region.width);
  if (random(2)) region.height = 1 + random(region.height);
  return {
    region,
    maxReduction: pick([1, 1, 2, 4, 8, 16], random),
    isRoughEnough: random(2) === 0,
    isLumaEnough: random(4) === 0,
    keepTruncated: random(8) > 0,
  };
}

/** Gives the decoded picture, or the text of an error that the codec meant to throw. */
function decodeInRubbish(bytes, header, plan, rubbish) {
  const intact = Buffer.alloc(GUARD_BYTES, rubbish);
  let outcome;
  withSimd((simd) => {
    const { reserve } = simd;
    const guards = [];
    simd.reserve = (length) => {
      const total = length + SLACK_BYTES + 2 * GUARD_BYTES;
      const start = reserve.call(simd, total);
      simd.bytes(start, total).fill(rubbish);
      guards.push(start, start + total - GUARD_BYTES);
      return start + GUARD_BYTES;
    };
    try {
      const allocate = (length) => Buffer.allocUnsafe(length).fill(rubbish);
      outcome = decodeJpeg(bytes, header, { ...plan, allocate });
    } catch (error) {
      if (!error.code?.startsWith('PW_')) throw error;
      outcome = error.message;
    } finally {
      delete simd.reserve;
    }
    const memory = Buffer.from(simd.memory);
    if (guards.some((at) => intact.compare(memory, at, at + GUARD_BYTES) !== 0))
      throw new Error('a kernel wrote outside its memory');
  });
  return outcome;
}

function headerOf(bytes) {
  try {
    return readHeader(bytes);
  } catch (error) {
    if (!error.code?.startsWith('PW_')) throw error;
    return undefined;
  }
}

/** Gives whether there was a picture, and throws at any fault. */
function check(bytes, header, plan) {
  const [one, other] = [0x5a, 0xff].map((rubbish) => decodeInRubbish(bytes, header, plan, rubbish));
  const isSame =
    one.image && other.image
      ? one.image.data.equals(other.image.data) && one.truncated === other.truncated
      : one === other;
  if (!isSame) throw new Error('the result depends on what the memory held before');
  return Boolean(one.image);
}

function cpuMs() {
  const { user, system } = process.cpuUsage();
  return Math.round((user + system) / 1000);
}

/** Tries this many files with a header that can be read. A finding has its `fault`, `bytes` and `plan`. */
export async function fuzzJpegKernels(count, seed) {
  const random = randomSource(seed);
  const samples = (await samplesFor(codecNamed('jpeg'))).map(({ bytes }) => ({
    bytes,
    places: [...walkSegments(bytes)],
  }));
  const result = { tries: 0, loaded: 0, slowest: 0, findings: [] };
  let batchStart = cpuMs();
  while (result.tries < count && result.findings.length < 10) {
    const bytes = spoil(pick(samples, random), random);
    const header = headerOf(bytes);
    if (!header?.width || header.width * header.height > MAX_PIXELS) continue;
    const plan = anyPlan(header, random);
    try {
      result.loaded += Number(check(bytes, header, plan));
    } catch (error) {
      result.findings.push({ fault: error.stack.split('\n', 2).join(''), bytes, plan });
    }
    if (++result.tries % TIMED_TOGETHER > 0) continue;
    const now = cpuMs();
    result.slowest = Math.max(result.slowest, now - batchStart);
    batchStart = now;
  }
  return result;
}
