// Ways to damage a file. `random(n)` gives a whole number below n.

const HEADER_BYTES = 160;
const EDGE_VALUES = [0, 1, 2, 0x7f, 0x80, 0xff, 0x100, 0x3000, 0x7fff, 0x8000, 0xffff];
const WIDE_EDGE_VALUES = [0x10000, 0xffffff, 0x7fffffff, 0x80000000, 0xfffffffe, 0xffffffff];

const pick = (list, random) => list[random(list.length)];

/** Headers steer most of a parser, and lie at the start or, in TIFF, at the end. */
function place({ length }, random) {
  const nearEdge = random(Math.min(length, HEADER_BYTES));
  return pick([random(length), random(length), nearEdge, nearEdge, length - 1 - nearEdge], random);
}

function splice(bytes, at, removed, inserted) {
  return Buffer.concat([
    bytes.subarray(0, at),
    Buffer.from(inserted),
    bytes.subarray(at + removed),
  ]);
}

function edgeNumber(random) {
  const number = Buffer.alloc(4);
  number.writeUInt32LE(pick([...EDGE_VALUES, ...WIDE_EDGE_VALUES], random));
  const kept = number.subarray(0, pick([1, 2, 4], random));
  return random(2) ? kept : kept.reverse();
}

const CHANGES = [
  (bytes, at, random) => splice(bytes, at, 1, [bytes[at] ^ (1 << random(8))]),
  (bytes, at, random) => splice(bytes, at, 1, [random(256)]),
  (bytes, at, random) => splice(bytes, at, 1, [bytes[at] + random(9) - 4]),
  (bytes, at, random) => {
    const number = edgeNumber(random);
    return splice(bytes, at, number.length, number);
  },
  (bytes, at, random) => splice(bytes, at, random(2), '9'.repeat(1 + random(12))),
  (bytes, at, random) => splice(bytes, at, Math.min(1 + random(16), bytes.length - 1), []),
  (bytes, at, random) => splice(bytes, at, 0, bytes.subarray(random(bytes.length)).subarray(0, 64)),
];

/** A copy with one to four changes. */
export function changeBytes(original, random) {
  let bytes = original;
  for (let left = pick([1, 1, 2, 4], random); left > 0; left--)
    bytes = pick(CHANGES, random)(bytes, place(bytes, random), random);
  return bytes;
}

/** Lengths to cut a file to: every one near its ends, and `spread` more between them. */
export function cutLengths({ length }, spread) {
  const range = (count, at) => Array.from({ length: count }, (_, i) => at(i));
  const lengths = [
    ...range(spread, (i) => i + 1),
    ...range(spread, (i) => Math.floor((length * i) / spread)),
    ...range(spread >> 1, (i) => length - 1 - i),
  ];
  return [...new Set(lengths)].filter((each) => each > 0 && each < length);
}
